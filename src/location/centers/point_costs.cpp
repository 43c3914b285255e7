// Costs that are distances between points, computed when they are needed.

#include <algorithm>
#include <array>
#include <cmath>

#include "core/columns/column_data.hpp"
#include "core/columns/point_columns.hpp"
#include "core/tsplib_distance.hpp"
#include "location/centers/point_tree.hpp"

namespace fairfront::location {

namespace {

/// What a key means: itself or its root, over a denominator.
struct Scale {
  BigInt denominator = 1;
  bool is_squared = false;

  [[nodiscard]] Rational amount(const BigInt& key) const {
    static const BigInt precision = power_of_ten(60);
    Rational value(key, denominator);
    if (is_squared) value = Rational(sqrt(key * precision * precision), denominator * precision);
    value.canonicalize();
    return value;
  }

  [[nodiscard]] Value value(const BigInt& key) const {
    if (is_squared && mpz_perfect_square_p(key.get_mpz_t()) == 0) return rounded(amount(key));
    return to_number(amount(key));
  }

  [[nodiscard]] Number exact(const BigInt& key) const {
    return to_number(key, is_squared ? BigInt(denominator * denominator) : denominator);
  }

  /// A value in the terms of a key.
  [[nodiscard]] Rational units(const Number& value) const {
    const Rational units = to_rational(value) * denominator;
    return is_squared ? Rational(units * abs(units)) : units;
  }
};

template <class Coordinate>
std::vector<Place<Coordinate>> picked(const std::vector<Place<Coordinate>>& places,
                                      const Indices& positions) {
  std::vector<Place<Coordinate>> found;
  found.reserve(positions.size());
  for (const Index position : positions) found.push_back(places[position]);
  return found;
}

template <class Coordinate, class Distance>
class PointCosts : public CostMap {
 public:
  using Spot = Place<Coordinate>;

  /// A distance falls by at most `slack` where the gap along an axis grows.
  PointCosts(const std::vector<Spot>& places, const Selection& selection, Scale scale,
             Distance distance, Key slack)
      : sites_(picked(places, selection.sites)),
        clients_(picked(places, selection.clients)),
        tree_(sites_),
        scale_(std::move(scale)),
        distance_(std::move(distance)),
        slack_(slack) {}

  Key sites_within(Index client, Key radius, Lists& sites, Watch& watch) override {
    Key next = unreachable;
    search(
        tree_, client, watch, [&](Key least) { return least >= next; },
        [&](Key cost, Index site) {
          if (cost <= radius) {
            sites.push(site);
          } else {
            next = std::min(next, cost);
          }
        });
    return next;
  }

  std::vector<Nearest> nearest(const Indices& open, Watch& watch) override {
    const PointTree<Coordinate> tree(picked(sites_, open));
    std::vector<Nearest> found(clients_.size());
    for (Index client = 0; client < found.size(); ++client) {
      Nearest& best = found[client];
      search(
          tree, client, watch, [&](Key least) { return least > best.cost; },
          [&](Key cost, Index site) {
            if (cost < best.cost || (cost == best.cost && site < best.site)) best = {cost, site};
          });
    }
    return found;
  }

  Value value(Key key) const override { return scale_.value(to_big(key)); }
  Rational amount(Key key) const override { return scale_.amount(to_big(key)); }
  Number exact(Key key) const override { return scale_.exact(to_big(key)); }
  Key key_within(const Number& limit) const override { return floor_key(scale_.units(limit)); }

 private:
  template <class IsUseless, class Visit>
  void search(const PointTree<Coordinate>& tree, Index client, Watch& watch,
              const IsUseless& is_useless, const Visit& visit) const {
    const Spot& centre = clients_[client];
    std::size_t visits = 0;
    tree.search(
        centre, [&](const Spot& spot) { return Key{distance_(spot, centre)} - slack_; }, is_useless,
        [&](const Spot& spot, Index site) {
          ++visits;
          visit(distance_(spot, centre), site);
        });
    watch.tick(1 + visits / 128);
  }

  std::vector<Spot> sites_;
  std::vector<Spot> clients_;
  PointTree<Coordinate> tree_;
  Scale scale_;
  Distance distance_;
  Key slack_;
};

template <class Coordinate, class Distance>
std::unique_ptr<CostMap> costs_between(const std::vector<Place<Coordinate>>& places,
                                       const Selection& selection, Scale scale, Distance distance,
                                       Key slack = 0) {
  return std::make_unique<PointCosts<Coordinate, Distance>>(places, selection, std::move(scale),
                                                            std::move(distance), slack);
}

/// Distances too long for a key are all computed, and ranked.
class RankedPoints : public CostMap {
 public:
  RankedPoints(std::unique_ptr<CostMap> keys, Scale scale)
      : keys_(std::move(keys)), scale_(std::move(scale)) {}

  Key sites_within(Index client, Key radius, Lists& sites, Watch& watch) override {
    return keys_->sites_within(client, radius, sites, watch);
  }
  std::vector<Nearest> nearest(const Indices& open, Watch& watch) override {
    return keys_->nearest(open, watch);
  }
  Value value(Key key) const override { return scale_.value(keys_->amount(key).get_num()); }
  Rational amount(Key key) const override { return scale_.amount(keys_->amount(key).get_num()); }
  Number exact(Key key) const override { return scale_.exact(keys_->amount(key).get_num()); }
  Key key_within(const Number& limit) const override {
    return keys_->key_within(to_number(scale_.units(limit)));
  }

 private:
  std::unique_ptr<CostMap> keys_;
  Scale scale_;
};

template <class Int>
Int plane_key(const Place<Int>& from, const Place<Int>& to, bool is_squared) {
  const Int across = from[0] < to[0] ? Int(to[0] - from[0]) : Int(from[0] - to[0]);
  const Int up = from[1] < to[1] ? Int(to[1] - from[1]) : Int(from[1] - to[1]);
  return is_squared ? Int(across * across + up * up) : Int(across + up);
}

std::unique_ptr<CostMap> plane_costs(const Table& points, bool is_squared,
                                     const Selection& selection, Watch& watch) {
  const std::array columns = {points.column("x"), points.column("y")};
  const Scale scale{lcm(columns[0].data().denominator, columns[1].data().denominator), is_squared};
  std::vector<Place<BigInt>> places(points.row_count());
  Place<BigInt> extent;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    require_finite(columns[axis], "a coordinate must be finite");
    const detail::ColumnData& data = columns[axis].data();
    const BigInt factor = scale.denominator / data.denominator;
    extent[axis] = (data.greatest - data.least) * factor;
    for (std::size_t row = 0; row < places.size(); ++row) {
      places[row][axis] = (data.units<BigInt>(row) - data.least) * factor;
    }
  }
  const auto narrowed = [&]<class Int>(std::type_identity<Int>) {
    std::vector<Place<Int>> spots;
    spots.reserve(places.size());
    for (const auto& place : places)
      spots.push_back({narrow<Int>(place[0]), narrow<Int>(place[1])});
    return costs_between(spots, selection, scale, [is_squared](const auto& from, const auto& to) {
      return plane_key(from, to, is_squared);
    });
  };
  const Width width = width_for(2 * plane_key<BigInt>(extent, {}, is_squared));
  if (width == Width::bits64) return narrowed(std::type_identity<std::int64_t>());
  if (width == Width::bits128) return narrowed(std::type_identity<Int128>());
  std::vector<ListedCost> keys;
  for (Index site = 0; site < selection.sites.size(); ++site) {
    for (Index client = 0; client < selection.clients.size(); ++client) {
      watch.tick();
      const BigInt key =
          plane_key(places[selection.sites[site]], places[selection.clients[client]], is_squared);
      keys.push_back({site, client, to_number(key, 1)});
    }
  }
  return std::make_unique<RankedPoints>(
      listed_costs(keys, selection.sites.size(), selection.clients.size(), watch), scale);
}

using Spot = Place<double>;

}  // namespace

Value rounded(const Rational& amount) {
  const double nearest = to_number(amount).to_double();
  if (amount == 0 || std::isnormal(nearest)) return Value::approximately(nearest);
  throw Error(
      std::string("the answer has an irrational number too ") +
      (std::isinf(nearest) ? "large" : "small") +
      " for floating point; rescale the coordinates or the weights, or use --metric rectilinear");
}

std::unique_ptr<CostMap> point_costs(const Table& points, const std::string& metric,
                                     const Selection& selection, Watch& watch) {
  if (const std::optional<tsplib::Metric> formula = tsplib::metric_of(metric)) {
    return costs_between(
        tsplib::spots_of(points, metric), selection, {},
        [kind = *formula](const Spot& from, const Spot& to) {
          return tsplib::distance(kind, from, to);
        },
        *formula == tsplib::Metric::geographical ? any_cost : 0);
  }
  const PointColumns columns = find_point_columns(points);
  if (columns.latitude != nullptr && metric.empty()) {
    return costs_between(globe_spots(columns), selection, {1000}, &millimetres_between, 1);
  }
  return plane_costs(points, metric != "rectilinear", selection, watch);
}

}  // namespace fairfront::location
