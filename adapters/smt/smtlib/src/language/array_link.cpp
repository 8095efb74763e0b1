#include "language/array_link.hpp"

#include "refusal.hpp"

namespace graft::smt::smtlib {

namespace {

[[noreturn]] void refuse_arrays() { throw Unsupported("the sort 'Array' is not supported"); }

}  // namespace

void ArrayLink::use(const Sort& /*sort*/) { refuse_arrays(); }
Term ArrayLink::select(const Term& /*array*/, const Term& /*index*/) { refuse_arrays(); }
Term ArrayLink::store(const Term& /*array*/, const Term& /*index*/, const Term& /*value*/) { refuse_arrays(); }
Term ArrayLink::constant(const Sort& /*sort*/, const Term& /*value*/) { refuse_arrays(); }

}  // namespace graft::smt::smtlib
