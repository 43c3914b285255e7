#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "report/pictures/drawing.hpp"

namespace fairfront {

/// One of the solutions that a picture can show: an answer, or a point of its front.
struct GalleryChoice {
  const Report* report = nullptr;
  std::optional<std::size_t> point{};

  [[nodiscard]] Values values() const;
  [[nodiscard]] Details details() const;
};

/// All that one picture is made of: a report, or those of a batch.
class Gallery {
 public:
  Gallery(std::vector<Report> reports, bool batch);
  Gallery(const Gallery&) = delete;
  Gallery& operator=(const Gallery&) = delete;

  [[nodiscard]] bool is_batch() const { return batch_; }
  [[nodiscard]] const Report& first() const { return reports_.front(); }
  /// Never empty: a report without a solution is one choice.
  [[nodiscard]] const std::vector<GalleryChoice>& choices() const { return choices_; }
  /// The plot of the choices. It has no scales unless they are a front with a trade-off.
  [[nodiscard]] const Plot& plot() const { return plot_; }
  /// What is drawn whatever the choice.
  [[nodiscard]] const Drawing& common() const { return common_; }
  [[nodiscard]] Drawing drawing(const GalleryChoice& choice, const Details& details) const;
  /// The values for people, with lengths of time as `1h10m`.
  [[nodiscard]] Fields shown(const Values& values) const;
  /// The status and the values; of a batch, how many answers have each status.
  [[nodiscard]] Fields heading() const;
  /// The files and the options that were given.
  [[nodiscard]] Fields question() const;
  /// Whom the network's licence says to name; usually nobody.
  [[nodiscard]] std::string credit() const;

  [[nodiscard]] std::size_t place_count() const;
  [[nodiscard]] std::string_view name(std::size_t place) const;
  [[nodiscard]] std::optional<Position> position(std::size_t place) const;
  /// Null unless the places are the nodes of a network.
  [[nodiscard]] const Network* network() const { return network_; }

 private:
  void spell_durations(Fields& fields) const;

  std::vector<Report> reports_;
  bool batch_;
  std::vector<GalleryChoice> choices_;
  Plot plot_;
  Drawing common_;
  std::size_t first_own_place_ = 0;
  const Network* network_ = nullptr;
  std::vector<std::optional<Position>> node_positions_;
};

}  // namespace fairfront
