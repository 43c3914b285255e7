// The label search for products, and for sums of any size.

#include "paths/path/labels/label_solver.hpp"

namespace fairfront::paths {

template std::unique_ptr<Solver> make_label_solver<WideCost, any_size>(const Problem&);

}  // namespace fairfront::paths
