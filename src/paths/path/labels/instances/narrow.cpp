// The label searches on 64 bits.

#include "paths/path/labels/label_solver.hpp"

#include "paths/path/labels/label_spread.hpp"

namespace fairfront::paths {

template std::unique_ptr<Solver> make_label_solver<std::int64_t, 2>(const Problem&);
template std::unique_ptr<Solver> make_label_solver<std::int64_t, 3>(const Problem&);
template std::unique_ptr<Solver> make_label_solver<std::int64_t, any_size>(const Problem&);
template std::unique_ptr<Spread> make_label_spread<std::int64_t>(const Problem&);

}  // namespace fairfront::paths
