#include "convert.hpp"

#include <graft/errors.hpp>

namespace graft::python {
namespace {

/// An int, or what stands for one, as NumPy's do. A bool is far more often a slip than a number.
nb::object integer(nb::handle object, const char* wanted) {
  if (PyBool_Check(object.ptr()) || PyIndex_Check(object.ptr()) == 0) refuse_type(wanted, object);
  return checked(PyNumber_Index(object.ptr()));
}

}  // namespace

void refuse_type(const char* wanted, nb::handle given) {
  PyErr_Format(PyExc_TypeError, "expected %s, not %.100s", wanted, Py_TYPE(given.ptr())->tp_name);
  throw nb::python_error();
}

std::int64_t read_signed(nb::handle object) {
  int overflow = 0;
  const std::int64_t value = PyLong_AsLongLongAndOverflow(integer(object, "an integer").ptr(), &overflow);
  if (overflow != 0) throw UsageError("expected an integer of magnitude below 2^63");
  return value;
}

std::uint64_t read_unsigned(nb::handle object, std::uint64_t highest) {
  const std::uint64_t value = PyLong_AsUnsignedLongLong(integer(object, "an integer").ptr());
  if (PyErr_Occurred() == nullptr && value <= highest) return value;
  PyErr_Clear();
  throw UsageError("expected an integer from 0 to " + std::to_string(highest));
}

nb::object counters(std::initializer_list<std::pair<const char*, std::uint64_t>> fields) {
  nb::dict dict;
  for (const auto& [name, value] : fields) dict[name] = value;
  return dict;
}

bool Convert<bool>::read(nb::handle object) {
  const int truth = PyObject_IsTrue(object.ptr());
  if (truth < 0) throw nb::python_error();
  return truth != 0;
}

nb::object Convert<bool>::write(const bool& value) { return nb::bool_(value); }

double Convert<double>::read(nb::handle object) {
  const double value = PyFloat_AsDouble(object.ptr());
  if (value == -1 && PyErr_Occurred() != nullptr) throw nb::python_error();
  return value;
}

nb::object Convert<double>::write(const double& value) { return nb::float_(value); }

// File names and messages may hold any bytes, which pass as surrogates, as they do in `os`.
std::string Convert<std::string>::read(nb::handle object) {
  if (!PyUnicode_Check(object.ptr())) refuse_type("a string", object);
  const nb::object bytes = checked(PyUnicode_AsEncodedString(object.ptr(), "utf-8", "surrogateescape"));
  return {PyBytes_AsString(bytes.ptr()), static_cast<std::size_t>(PyBytes_Size(bytes.ptr()))};
}

nb::object Convert<std::string>::write(const std::string& value) {
  return checked(PyUnicode_DecodeUTF8(value.data(), static_cast<Py_ssize_t>(value.size()), "surrogateescape"));
}

Lit Convert<Lit>::read_unusual(nb::handle object) {
  int overflow = 0;
  const std::int64_t number =
      PyLong_AsLongLongAndOverflow(integer(object, "a literal, which is an integer").ptr(), &overflow);
  if (overflow != 0) throw UsageError("the magnitude of a literal is at most " + std::to_string(max_variables));
  return Lit::from_dimacs(number);
}

Var Convert<Var>::read(nb::handle object) { return from_python<Lit>(object).var(); }

nb::object Convert<Var>::write(const Var& value) { return to_python(Lit(value)); }

ChunkSet Convert<ChunkSet>::read(nb::handle object) { return ChunkSet(from_python<std::vector<Chunk>>(object)); }

nb::object Convert<ChunkSet>::write(const ChunkSet& value) {
  nb::object set = checked(PyFrozenSet_New(nullptr));
  for (const Chunk chunk : value) {
    if (PySet_Add(set.ptr(), to_python(chunk).ptr()) < 0) throw nb::python_error();
  }
  return set;
}

Options Convert<Options>::read(nb::handle object) {
  Options options;
  for (const auto& setting : from_python<std::vector<std::vector<std::string>>>(object))
    set_option(options, setting.at(0), setting.at(1));
  return options;
}

nb::object Convert<Options>::write(const Options& value) {
  nb::list settings;
  for (const OptionInfo& info : describe_options()) settings.append(pack(info.name, get_option(value, info.name)));
  return settings;
}

Statistics Convert<Statistics>::read(nb::handle object) {
  Statistics statistics;
  for (const CounterInfo& info : describe_counters())
    statistics.*info.field = from_python<std::uint64_t>(nb::object(object[to_python(info.name)]));
  statistics.seconds = from_python<double>(nb::object(object["seconds"]));
  return statistics;
}

nb::object Convert<Statistics>::write(const Statistics& value) {
  nb::dict dict;
  for (const CounterInfo& info : describe_counters()) dict[to_python(info.name)] = value.*info.field;
  dict["seconds"] = value.seconds;
  return dict;
}

nb::object Convert<PropagatorStatistics>::write(const PropagatorStatistics& value) {
  const nb::object fields =
      counters({{"assignments", value.assignments}, {"retractions", value.retractions}, {"calls", value.calls}});
  fields["weighted_assignments"] = value.weighted_assignments;
  fields["weighted_retractions"] = value.weighted_retractions;
  fields["seconds"] = value.seconds;
  return pack(value.name, fields);
}

Rational Convert<Rational>::read(nb::handle object) { return Rational::parse(from_python<std::string>(object)); }

nb::object Convert<Rational>::write(const Rational& value) { return to_python(to_string(value)); }

}  // namespace graft::python
