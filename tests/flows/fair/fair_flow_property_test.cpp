// Small answers are compared with all cuts. Every answer goes through `verify`, which checks
// conservation, capacities, circulation, the values and the proof.

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <map>

#include "fairfront/fair_flow.hpp"
#include "support/random.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

using Numbers = std::vector<Number>;
using Room = std::function<Number(ArcId)>;

const Number unlimited = Number::infinity();

Number number(const char* text) { return Number::parse(text); }
std::string name_of(int node) { return std::to_string(node); }

Numbers random_capacities(Random& random) {
  return random.pick<Numbers>({{0, 1, 2, 3, 5, 8},
                               {1, 4, 7, 20, unlimited},
                               {0.5, 1.25, 3, 7.1, number("10/3"), unlimited},
                               {2, 3, 9, number("1e18"), number("9223372036854775807")},
                               {number("1e-30"), 1, number("1e30"), number("3e60"), unlimited}});
}

/// The later sets have no short common multiple, and ties that machine numbers cannot see.
Numbers random_weights(Random& random) {
  Numbers close;
  const auto base = random.pick<Number>({1e6, 1e11, 1e25, 1e50});
  for (int step = 0; step < 7; ++step) close.push_back(base + step);
  return random.pick<Numbers>({{0, 1, 2, 3},
                               {0.25, 1, 1.5, 7},
                               {0, 9973, 9967, 9949, 9941, 9931, 9929, 101, 103},
                               close,
                               close});
}

/// Arcs join nodes at most `reach` apart. Every other network has some lower bounds.
Network random_network(Random& random, int nodes, int reach, bool with_zones) {
  const Numbers capacities = random_capacities(random);
  const Numbers weights = random_weights(random);
  NetworkBuilder builder({"capacity", "weight", "lower"});
  const bool with_lower = random.one_in(2);
  std::vector<bool> is_zone;
  for (int node = 0; node < nodes; ++node) {
    const NodeId added = builder.add_node(name_of(node));
    is_zone.push_back(with_zones && random.one_in(4));
    if (is_zone.back()) builder.make_zone(added);
  }
  for (int count = random.between(2 * nodes, 5 * nodes); count > 0; --count) {
    const int from = random.between(0, nodes - 1);
    const int to = random.between(std::max(0, from - reach), std::min(nodes - 1, from + reach));
    const Number capacity = random.pick(capacities);
    const bool is_bounded = with_lower && random.one_in(nodes) && !is_zone[from] && !is_zone[to];
    const Number lower =
        is_bounded ? std::min(capacity, random.pick<Number>({0.5, 1, 2, number("4/3"), 1e20})) : 0;
    const ArcId arc =
        builder.add_arc(name_of(from), name_of(to), {capacity, random.pick(weights), lower});
    if (!is_bounded && random.one_in(3)) builder.make_two_way(arc);
  }
  return builder.build();
}

Room cells_of(const Network& network, const std::string& name) {
  return [column = network.arcs().column(name)](ArcId arc) { return column.number(index(arc)); };
}

bool holds(unsigned set, NodeId node) { return (set >> index(node) & 1U) != 0; }

/// The most that can leave a set, on balance.
Number leaving(const Network& network, unsigned set, const Room& room, const Room& lower) {
  Number sum;
  for (std::uint32_t row = 0; row < network.arc_count(); ++row) {
    const ArcId arc{row};
    const bool from = holds(set, network.from(arc));
    if (from == holds(set, network.to(arc))) continue;
    sum += from || network.is_two_way(arc) ? room(arc) : -lower(arc);
  }
  return sum;
}

Number least_cut(
    const Network& network, unsigned inside, unsigned outside, const Room& room,
    const Room& lower = [](ArcId) { return Number(); }) {
  Number least = unlimited;
  for (unsigned set = 0; set < 1U << network.node_count(); ++set) {
    if ((set & inside) == inside && (set & outside) == 0) {
      least = std::min(least, leaving(network, set, room, lower));
    }
  }
  return least;
}

MinimaxFlowOptions random_minimax_options(Random& random) {
  MinimaxFlowOptions options{.weight = random.one_in(4) ? "" : "weight",
                             .integer = random.one_in(3)};
  if (random.one_in(3)) options.amount = random.between(0, 9) / Number(options.integer ? 1 : 7);
  return options;
}

/// By both methods.
MinimaxFlowResult checked_minimax(const Network& network, const std::string& to,
                                  MinimaxFlowOptions options) {
  const MinimaxFlowResult result = minimax_flow(network, "0", to, options);
  EXPECT_EQ(verdict_of(make_report(network, "0", to, options, result)), "holds");
  options.method = "megiddo";
  const MinimaxFlowResult other = minimax_flow(network, "0", to, options);
  EXPECT_EQ(verdict_of(make_report(network, "0", to, options, other)), "holds");
  EXPECT_EQ(other.values, result.values);
  return result;
}

TEST(MinimaxFlowProperty, AgreesWithAllCuts) {
  for (int seed = 0; seed < 800; ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const Network network = random_network(random, random.between(2, 6), 6, false);
    const MinimaxFlowOptions options = random_minimax_options(random);
    const MinimaxFlowResult result = checked_minimax(network, "1", options);

    const Room capacity = cells_of(network, "capacity");
    const Room weight = cells_of(network, "weight");
    const Room lower = [&, cell = cells_of(network, "lower")](ArcId arc) {
      return options.integer ? cell(arc).ceil() : cell(arc);
    };
    const auto room_at = [&](const Number& peak) -> Room {
      return [&, peak](ArcId arc) {
        const Number divisor = options.weight.empty() ? 1 : weight(arc);
        const Number room = std::min(capacity(arc), divisor == 0 ? unlimited : peak / divisor);
        return options.integer ? room.floor() : room;
      };
    };
    // Hoffman's condition, for some amount from `least` to `most`.
    const auto fits = [&](const Number& peak, const Number& least, const Number& most) {
      const Room room = room_at(peak);
      for (std::uint32_t row = 0; row < network.arc_count(); ++row) {
        if (lower(ArcId{row}) > room(ArcId{row})) return false;
      }
      const auto cut = [&](unsigned in, unsigned out) {
        return least_cut(network, in, out, room, lower);
      };
      return cut(1, 2) >= least && cut(2, 1) >= -most && cut(3, 0) >= 0 && cut(0, 3) >= 0;
    };
    if (!fits(unlimited, options.amount.value_or(0), options.amount.value_or(unlimited))) {
      ASSERT_EQ(result.status, Status::infeasible);
      continue;
    }
    const Number amount =
        options.amount.value_or(least_cut(network, 1, 2, room_at(unlimited), lower));
    ASSERT_EQ(result.status, amount.is_finite() ? Status::optimal : Status::unbounded);
    if (!amount.is_finite()) continue;
    ASSERT_EQ(result.values["flow"].exact(), amount);
    const Number peak = result.values["peak"].exact();
    ASSERT_TRUE(fits(peak, amount, amount));
    ASSERT_TRUE(peak == 0 || !fits(peak - peak * number("1e-150"), amount, amount));
  }
}

TEST(MinimaxFlowProperty, LargerAnswersHold) {
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const int nodes = random.between(10, 50);
    const Network network = random_network(random, nodes, 8, random.one_in(4));
    checked_minimax(network, name_of(nodes - 1), random_minimax_options(random));
  }
}

/// Node 0 is a source, and so may 1 be. Sinks count down from the last node, and with priorities
/// that one has a second row.
struct Shortage {
  Shortage(Random& random, const Network& network, int sink_count) {
    const Numbers choices = random_weights(random);
    const bool with_demands = random.one_in(2);
    std::vector<std::string> names;
    const bool with_priorities = random.one_in(2);
    for (int at = 0; at < sink_count + (with_priorities ? 1 : 0); ++at) {
      names.push_back(name_of(static_cast<int>(network.node_count()) - 1 - at % sink_count));
      priorities.emplace_back(with_priorities ? random.between(-1, 1) : 0);
      if (at == sink_count && priorities.back() == priorities.front()) priorities.back() += 1;
      nodes.push_back(network.node(names.back()));
      weights.push_back(random.pick(choices) + 1);
      demands.push_back(with_demands ? random.pick<Number>({0, 1, 2.5, 6, unlimited}) : unlimited);
    }
    std::vector<Column> columns = {
        Column::from_text("node", names), {"weight", weights}, {"demand", demands}};
    if (with_priorities) columns.emplace_back("priority", priorities);
    sinks = Table(std::move(columns));
    if (random.one_in(3)) options.supply = random.between(0, 40) / Number(3);
    if (random.one_in(2)) {
      supplies = {random.pick<Number>({0, 3, 4.5, unlimited}), random.between(0, 9)};
      options.sources = Table({Column::from_text("node", {"0", "1"}), {"supply", supplies}});
    }
    options.rule = random.pick<std::string>({"lex", "optimal", "maximin", "minimax"});
  }

  [[nodiscard]] ShareResult checked(const Network& network) const {
    const std::string from = options.sources ? "" : "0";
    ShareResult result = share(network, from, sinks, options);
    GivenInputs inputs{.tables = {{"sinks", sinks}}};
    if (options.sources) inputs.tables.emplace_back("sources", *options.sources);
    EXPECT_EQ(verdict_of(make_report(network, from, sinks, options, result), inputs), "holds");
    return result;
  }

  /// By set of sinks: the most that those can get. Empty if no flow keeps the lower bounds.
  [[nodiscard]] Numbers most_by_set(const Network& network) const {
    Numbers most(std::size_t{1} << nodes.size(), unlimited);
    for (unsigned side = 0; side < 1U << network.node_count(); ++side) {
      const Number way_out =
          leaving(network, side, cells_of(network, "capacity"), cells_of(network, "lower"));
      Number elsewhere;
      for (std::uint32_t at = 0; at < 2; ++at)
        elsewhere += holds(side, NodeId{at}) ? 0 : supplies[at];
      const Number cut = way_out + std::min(elsewhere, options.supply.value_or(unlimited));
      Number taken;
      for (std::size_t at = 0; at < nodes.size(); ++at)
        taken += holds(side, nodes[at]) ? demands[at] : 0;
      if (cut < 0 || way_out + taken < 0) return {};
      for (unsigned set = 0; set < most.size(); ++set) {
        Number sum = cut;
        for (std::size_t at = 0; at < nodes.size(); ++at) {
          if ((set >> at & 1U) != 0 && holds(side, nodes[at])) sum += demands[at];
        }
        most[set] = std::min(most[set], sum);
      }
    }
    return most;
  }

  /// Serves the set that is worst off in the first class that is left, again and again.
  [[nodiscard]] Numbers fairest_ratios(const Numbers& most) const {
    Numbers ratios(nodes.size());
    for (unsigned served = 0; served + 1 < most.size();) {
      std::map<Number, unsigned> sets;
      std::map<Number, unsigned> classes;
      for (std::size_t at = 0; at < nodes.size(); ++at) {
        if ((served >> at & 1U) == 0) classes[priorities[at]] |= 1U << at;
      }
      for (unsigned set = 1; set < most.size(); ++set) {
        if ((set & ~classes.begin()->second) != 0) continue;
        Number weight;
        for (std::size_t at = 0; at < nodes.size(); ++at) weight += weights[at] * (set >> at & 1U);
        sets[(most[served | set] - most[served]) / weight] = set;
      }
      const auto& [ratio, worst] = *sets.begin();
      for (std::size_t at = 0; at < nodes.size(); ++at) ratios[at] += ratio * (worst >> at & 1U);
      served |= worst;
    }
    return ratios;
  }

  std::vector<NodeId> nodes;
  Numbers weights;
  Numbers demands;
  Numbers priorities;
  Numbers supplies = {unlimited, 0};
  Table sinks;
  ShareOptions options;
};

TEST(ShareProperty, AgreesWithAllCuts) {
  for (int seed = 0; seed < 700; ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const int nodes = random.between(3, 6);
    const Network network = random_network(random, nodes, 6, false);
    const Shortage shortage(random, network, random.between(1, nodes - 2));
    const ShareResult result = shortage.checked(network);
    const Numbers most = shortage.most_by_set(network);
    ASSERT_EQ(result.status == Status::infeasible, most.empty());
    if (most.empty()) continue;
    ASSERT_EQ(result.status, most.back().is_finite() ? Status::optimal : Status::unbounded);
    if (!most.back().is_finite()) continue;
    ASSERT_EQ(result.values["total"].exact(), most.back());
    Numbers ratios;
    for (const SinkShare& sink : result.solution->shares) ratios.push_back(*sink.ratio);
    ASSERT_EQ(ratios, shortage.fairest_ratios(most));
  }
}

TEST(ShareProperty, LargerAnswersHold) {
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const int nodes = random.between(10, 80);
    const Network network = random_network(random, nodes, random.between(6, 40), random.one_in(4));
    const Shortage shortage(random, network, random.between(2, nodes - 2));
    EXPECT_NE(shortage.checked(network).status, Status::stopped);
  }
}

TEST(ViaFlowProperty, AgreesWithAllCuts) {
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const bool large = random.one_in(8);
    const Network network =
        random_network(random, large ? 40 : random.between(3, 6), 9, large).undirected();
    const ViaFlowOptions options{.gain = random.pick<Number>({1, 1, 0.25, 3, number("2/7"), 1e30})};
    const ViaFlowResult result = via_flow(network, "0", "1", "2", options);
    ASSERT_EQ(verdict_of(make_report(network, "0", "1", "2", options, result)), "holds");
    if (large) continue;
    const Room capacity = cells_of(network, "capacity");
    const Number most = std::min({least_cut(network, 1, 2, capacity),
                                  least_cut(network, 4, 2, capacity) / options.gain,
                                  least_cut(network, 5, 2, capacity) / (1 + options.gain)});
    ASSERT_EQ(result.status, most.is_finite() ? Status::optimal : Status::unbounded);
    ASSERT_TRUE(!most.is_finite() || result.values["flow"].exact() == most);
  }
}

}  // namespace
}  // namespace fairfront
