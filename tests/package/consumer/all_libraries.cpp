// Touches each installed library, and the parts that bring further dependencies.

#include <graft/ipasir.h>

#include <graft/rational.hpp>
#include <graft/sync_meter.hpp>
#include <graft/text_input.hpp>

int main() {
  const graft::SyncMeter meter;
  const bool works = graft::TextInput::from_string("x").get() == 'x' && ipasir_signature() != nullptr &&
                     graft::Rational(1) / graft::Rational(3) < graft::Rational(1) && !meter.attached();
  return works ? 0 : 1;
}
