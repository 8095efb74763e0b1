/* Hosts include this header with and without the folder. */
#include "cadical/tracer.hpp"
