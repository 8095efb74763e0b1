#include "options.hpp"

namespace graft::cadical {
namespace {

/// The options that the usage texts of CaDiCaL 1.5.3, 1.9.5 and 3.0.0 list, each with its latest default. Only
/// `factor` differs: it is off, as Graft adds no variables.
constexpr std::string_view defaults =
    " arena=1 arenacompact=1 arenasort=1 arenatype=3 backbone=1 backboneeffort=20 backbonemaxrounds=1e3"
    " backbonerounds=100 backbonethresh=5 binary=1 block=0 blockmaxclslim=1e5 blockminclslim=2 blockocclim=1e2"
    " bump=1 bumpreason=1 bumpreasondepth=1 bumpreasonlimit=10 bumpreasonrate=100 check=0 checkassumptions=1"
    " checkconstraint=1 checkfailed=1 checkfrozen=0 checkproof=3 checkwitness=1 chrono=1 chronoalways=0"
    " chronolevelim=1e2 chronoreusetrail=1 compact=1 compactint=2e3 compactlim=1e2 compactmin=1e2 condition=0"
    " conditioneffort=100 conditionint=1e4 conditionmaxeff=1e7 conditionmaxrat=100 conditionmineff=0"
    " conditionreleff=100 congruence=1 congruenceand=1 congruenceandarity=1e6 congruencebinaries=1"
    " congruenceite=1 congruencexor=1 congruencexorarity=4 congruencexorcounts=1 cover=0 covereffort=4"
    " covermaxclslim=1e5 covermaxeff=1e8 coverminclslim=2 covermineff=0 coverreleff=4 decompose=1"
    " decomposerounds=2 deduplicate=1 deduplicateallinit=0 eagersubsume=1 eagersubsumelim=20 elim=1 elimands=1"
    " elimaxeff=2e9 elimbackward=1 elimboundmax=16 elimboundmin=0 elimclslim=1e2 elimdef=0 elimdefcores=1"
    " elimdefticks=2e5 elimeffort=1e3 elimequivs=1 elimineff=1e7 elimint=2e3 elimites=1 elimlimited=1"
    " elimmaxeff=2e9 elimmineff=1e7 elimocclim=1e2 elimprod=1 elimreleff=1e3 elimrounds=2 elimsubst=1 elimsum=1"
    " elimxorlim=5 elimxors=1 emadecisions=1e5 emagluefast=33 emaglueslow=1e5 emajump=1e5 emalevel=1e5"
    " emasize=1e5 ematrailfast=1e2 ematrailslow=1e5 exteagerreasons=1 exteagerrecalc=1 externallrat=0 factor=0"
    " factorcandrounds=2 factorcheck=1 factordelay=4 factoreffort=50 factoriniticks=300 factorsize=5"
    " factorthresh=7 factorunbump=1 fastelim=1 fastelimbound=8 fastelimclslim=1e2 fastelimocclim=100"
    " fastelimrounds=4 flush=0 flushfactor=3 flushint=1e5 forcephase=0 frat=0 idrup=0 ilb=0 ilbassumptions=1"
    " incdecay=1 incdecayint=1e6 inprobeint=100 inprobing=1 inprocessing=1 instantiate=0 instantiateclslim=3"
    " instantiateocclim=1 instantiateonce=1 lidrup=0 log=0 lrat=0 lucky=1 luckyassumptions=1 luckyearly=1"
    " luckylate=1 minimize=1 minimizedepth=1e3 minimizeticks=1 otfs=1 phase=1 preprocessinit=2e6"
    " preprocesslight=1 probe=1 probeeffort=8 probehbr=1 probeint=5e3 probemaxeff=1e8 probemineff=1e6"
    " probereleff=20 proberounds=1 probethresh=0 profile=2 quiet=0 radixsortlim=32 randec=0 randecfocused=1"
    " randecinit=1e3 randecint=500 randeclength=10 randecstable=0 realtime=0 recomputetier=1 reduce=1"
    " reduceinit=300 reduceint=25 reduceopt=1 reducetarget=75 reducetier1glue=2 reducetier2glue=6 reluctant=1"
    " reluctantint=1024 reluctantmax=1048576 rephase=1 rephaseint=1e3 report=0 reportall=0 reportsolve=0"
    " restart=1 restartint=2 restartmargin=10 restartmarginfocused=10 restartmarginstable=25 restartreusetrail=1"
    " restoreall=0 restoreflush=0 reverse=0 score=1 scorefactor=950 seed=0 shrink=3 shrinkreap=1 shuffle=0"
    " shufflequeue=1 shufflerandom=0 shufflescores=1 stabilize=1 stabilizefactor=200 stabilizeinit=1e3"
    " stabilizeint=1e3 stabilizemaxint=2e9 stabilizeonly=0 stats=0 subsume=1 subsumebinlim=1e4 subsumeclslim=1e2"
    " subsumeeffort=1e3 subsumeint=1e4 subsumelimited=1 subsumemaxeff=1e8 subsumemineff=0 subsumeocclim=1e2"
    " subsumereleff=1e3 subsumestr=1 sweep=1 sweepclauses=1024 sweepcomplete=0 sweepcountbinary=1 sweepdepth=2"
    " sweepeffort=1e2 sweepfliprounds=1 sweepmaxclauses=3e5 sweepmaxdepth=3 sweepmaxvars=8192 sweeprand=0"
    " sweepthresh=5 sweepvars=256 target=1 terminateint=10 ternary=1 ternaryeffort=8 ternarymaxadd=1e3"
    " ternarymaxeff=1e8 ternarymineff=1e6 ternaryocclim=1e2 ternaryreleff=10 ternaryrounds=2 ternarythresh=6"
    " tier1limit=50 tier1minglue=0 tier2limit=90 tier2minglue=0 transred=1 transredeffort=1e2 transredmaxeff=1e8"
    " transredmineff=0 transredreleff=1e2 verbose=0 veripb=0 vivify=1 vivifycalctier=0 vivifydemote=0"
    " vivifyeffort=50 vivifyflush=1 vivifyinst=1 vivifyirred=1 vivifyirredeff=3 vivifymaxeff=2e7 vivifymineff=2e4"
    " vivifyonce=0 vivifyredeff=75 vivifyreleff=20 vivifyretry=0 vivifyschedmax=5e3 vivifythresh=20 vivifytier1=1"
    " vivifytier1eff=4 vivifytier2=1 vivifytier2eff=2 vivifytier3=1 vivifytier3eff=1 walk=1 walkeffort=80"
    " walkfullocc=0 walkmaxeff=1e7 walkmineff=0 walknonstable=1 walkredundant=0 walkreleff=20 warmup=1"
    " ";

}  // namespace

std::optional<int> cadical_default(std::string_view name) {
  if (name.find_first_of(" =") != std::string_view::npos) return std::nullopt;
  const std::string key = std::string(" ").append(name).append("=");
  const std::size_t found = defaults.find(key);
  if (found == std::string_view::npos) return std::nullopt;
  const std::string_view rest = defaults.substr(found + key.size());
  return parse_value(rest.substr(0, rest.find(' ')));
}

}  // namespace graft::cadical
