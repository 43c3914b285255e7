#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "fairfront/table.hpp"

namespace fairfront::paths {

/// The cells of one column as functions of x. Only some formulas are kept parsed at a time, since a
/// parser takes kilobytes.
class Formulas {
 public:
  explicit Formulas(Column column);
  Formulas(Formulas&& other) noexcept;
  ~Formulas();

  /// Valid until the next call. A cell that is neither a number nor a formula is an `Error`.
  std::function<double(double)> at(std::size_t row);

 private:
  struct Parsed;
  Column column_;
  std::vector<std::unique_ptr<Parsed>> parsed_;
};

}  // namespace fairfront::paths
