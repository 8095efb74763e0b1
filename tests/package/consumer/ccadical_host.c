/* A host in C that knows only CaDiCaL. */

#include <ccadical.h>
#include <string.h>

int main(void) {
  CCaDiCaL* solver = ccadical_init();
  ccadical_add(solver, -1);
  ccadical_add(solver, 0);
  const int works = ccadical_solve(solver) == 10 && ccadical_val(solver, 1) == -1;
  ccadical_release(solver);
  return works && strncmp(ccadical_signature(), "graft", 5) == 0 ? 0 : 1;
}
