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

/// Arcs join nodes at most `reach` apart.
Network random_network(Random& random, int nodes, int reach, bool with_zones) {
  const Numbers capacities = random_capacities(random);
  const Numbers weights = random_weights(random);
  NetworkBuilder builder({"capacity", "weight"});
  for (int node = 0; node < nodes; ++node) {
    const NodeId added = builder.add_node(name_of(node));
    if (with_zones && random.one_in(4)) builder.make_zone(added);
  }
  for (int count = random.between(2 * nodes, 5 * nodes); count > 0; --count) {
    const int from = random.between(0, nodes - 1);
    const int to = random.between(std::max(0, from - reach), std::min(nodes - 1, from + reach));
    const ArcId arc = builder.add_arc(name_of(from), name_of(to),
                                      {random.pick(capacities), random.pick(weights)});
    if (random.one_in(3)) builder.make_two_way(arc);
  }
  return builder.build();
}

Room cells_of(const Network& network, const std::string& name) {
  return [column = network.arcs().column(name)](ArcId arc) { return column.number(index(arc)); };
}

bool holds(unsigned set, NodeId node) { return (set >> index(node) & 1U) != 0; }

Number leaving(const Network& network, unsigned set, const Room& room) {
  Number sum;
  for (std::uint32_t row = 0; row < network.arc_count(); ++row) {
    const ArcId arc{row};
    const bool from = holds(set, network.from(arc));
    if (from != holds(set, network.to(arc)) && (from || network.is_two_way(arc))) sum += room(arc);
  }
  return sum;
}

Number least_cut(const Network& network, unsigned inside, unsigned outside, const Room& room) {
  Number least = unlimited;
  for (unsigned set = 0; set < 1U << network.node_count(); ++set) {
    if ((set & inside) == inside && (set & outside) == 0) {
      least = std::min(least, leaving(network, set, room));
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
  for (int seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const Network network = random_network(random, random.between(2, 6), 6, false);
    const MinimaxFlowOptions options = random_minimax_options(random);
    const MinimaxFlowResult result = checked_minimax(network, "1", options);

    const Room capacity = cells_of(network, "capacity");
    const Room weight = cells_of(network, "weight");
    const auto most_at = [&](const Number& peak) {
      return least_cut(network, 1, 2, [&](ArcId arc) {
        const Number divisor = options.weight.empty() ? 1 : weight(arc);
        const Number room = std::min(capacity(arc), divisor == 0 ? unlimited : peak / divisor);
        return options.integer ? room.floor() : room;
      });
    };
    const Number amount = options.amount.value_or(most_at(unlimited));
    if (!amount.is_finite() || amount > most_at(unlimited)) {
      ASSERT_EQ(result.status, amount.is_finite() ? Status::infeasible : Status::unbounded);
      continue;
    }
    ASSERT_EQ(result.status, Status::optimal);
    ASSERT_EQ(result.values["flow"].exact(), amount);
    const Number peak = result.values["peak"].exact();
    ASSERT_GE(most_at(peak), amount);
    ASSERT_TRUE(peak == 0 || most_at(peak - peak * number("1e-150")) < amount);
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

/// Node 0 is a source, and so may 1 be. Sinks count down from the last node.
struct Shortage {
  Shortage(Random& random, const Network& network, int sink_count) {
    const Numbers choices = random_weights(random);
    const bool with_demands = random.one_in(2);
    std::vector<std::string> names;
    for (int at = 0; at < sink_count; ++at) {
      names.push_back(name_of(static_cast<int>(network.node_count()) - 1 - at));
      nodes.push_back(network.node(names.back()));
      weights.push_back(random.pick(choices) + 1);
      demands.push_back(with_demands ? random.pick<Number>({0, 1, 2.5, 6, unlimited}) : unlimited);
    }
    sinks = Table({Column::from_text("node", names), {"weight", weights}, {"demand", demands}});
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

  /// By set of sinks: the most that those alone can get.
  [[nodiscard]] Numbers most_by_set(const Network& network) const {
    Numbers most(std::size_t{1} << nodes.size(), options.supply.value_or(unlimited));
    for (unsigned side = 0; side < 1U << network.node_count(); ++side) {
      Number cut = leaving(network, side, cells_of(network, "capacity"));
      for (std::uint32_t at = 0; at < 2; ++at) cut += holds(side, NodeId{at}) ? 0 : supplies[at];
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

  /// Serves the set that is worst off, again and again.
  [[nodiscard]] Numbers fairest_ratios(const Numbers& most) const {
    Numbers ratios(nodes.size());
    for (unsigned served = 0; served + 1 < most.size();) {
      std::map<Number, unsigned> sets;
      for (unsigned set = 1; set < most.size(); ++set) {
        if ((set & served) != 0) continue;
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
  Numbers supplies = {unlimited, 0};
  Table sinks;
  ShareOptions options;
};

TEST(ShareProperty, AgreesWithAllCuts) {
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const int nodes = random.between(3, 6);
    const Network network = random_network(random, nodes, 6, false);
    const Shortage shortage(random, network, random.between(1, nodes - 2));
    const ShareResult result = shortage.checked(network);
    const Numbers most = shortage.most_by_set(network);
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
