// The label search for any criteria on 128 bits.

#include "paths/path/labels/label_solver.hpp"

namespace fairfront::paths {

template std::unique_ptr<Solver> make_label_solver<Int128, any_size>(const Problem&);

}  // namespace fairfront::paths
