// The label searches on wider numbers, which gain little from the optimiser.

#include "paths/path/labels/label_solver.hpp"

#include "paths/path/labels/label_spread.hpp"

namespace fairfront::paths {

template std::unique_ptr<Solver> make_label_solver<Int128, any_size>(const Problem&);
template std::unique_ptr<Solver> make_label_solver<WideCost, any_size>(const Problem&);
template std::unique_ptr<Spread> make_label_spread<Int128>(const Problem&);
template std::unique_ptr<Spread> make_label_spread<WideCost>(const Problem&);

}  // namespace fairfront::paths
