#include "flows/cost_flow/question.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "search/criterion.hpp"

namespace fairfront::min_cost {

namespace {

std::vector<Rational> finite_numbers(const std::vector<Number>& numbers, std::size_t count,
                                     std::string_view option, std::string_view form) {
  if (numbers.size() != count || !std::ranges::all_of(numbers, &Number::is_finite)) {
    throw Error(fmt::format("{} takes {} finite numbers: {}", option, count, form));
  }
  std::vector<Rational> exact(count);
  std::ranges::transform(numbers, exact.begin(), to_rational);
  return exact;
}

Pair pair_of(const std::vector<Number>& numbers, std::string_view option) {
  const std::vector<Rational> exact = finite_numbers(numbers, 2, option, "one for each cost");
  return {exact[0], exact[1]};
}

Mode mode_of(const CostFlowOptions& options) {
  Mode mode = Mode::ranked;
  std::vector<std::string> given;
  const auto offer = [&](bool is_given, const char* option, Mode its_mode) {
    if (!is_given) return;
    given.emplace_back(option);
    mode = its_mode;
  };
  offer(options.pareto, "--pareto", Mode::frontier);
  offer(!options.minimax.empty(), "--minimax", Mode::minimax);
  offer(!options.aspire.empty(), "--aspire", Mode::aspire);
  offer(!options.limit.empty(), "--limit", Mode::budget);
  offer(!options.near.empty(), "--near", Mode::nearest);
  if (given.size() > 1) {
    throw Error(fmt::format("{} ask different questions; give one of them", list_names(given)));
  }
  if (options.aspire.empty() != options.reserve.empty()) {
    throw Error("--aspire and --reserve go together; give both");
  }
  if (mode != Mode::nearest && (options.norm || !options.weights.empty())) {
    throw Error("--norm and --weights measure the distance to a goal; give that with --near");
  }
  if (options.corner && !options.pareto) throw Error("--corner goes with --pareto; give both");
  if (options.corner && (!options.corner->is_finite() || *options.corner < 1)) {
    throw Error(
        fmt::format("--corner is {}, but corners count from 1", options.corner->to_string()));
  }
  if (options.by.size() == 1 && !given.empty() && mode != Mode::budget && mode != Mode::frontier) {
    throw Error(fmt::format("{} weighs two costs; name both, as in --by money,co2", given[0]));
  }
  return mode;
}

/// The position of the column among the costs, at whose end it is added if it is new.
std::size_t add_cost(const Network& network, const Criterion& criterion, Question& question) {
  const Column& column = network.arcs().column(
      criterion.kind == CriterionKind::sum ? criterion.column : criterion.name);
  for (std::size_t at = 0; at < question.costs.size(); ++at) {
    if (&question.costs[at].data() == &column.data()) return at;
  }
  question.costs.push_back(column);
  question.names.push_back(criterion.name);
  return question.costs.size() - 1;
}

void read_budget(const Network& network, const std::string& text, Question& question) {
  const Limit limit = parse_limit(text);
  const std::size_t position = add_cost(network, limit.criterion, question);
  if (position > 1) {
    throw Error(fmt::format("the limit {} is on a third cost; put it on {}, or drop that from --by",
                            quote(text), quote(question.names[1])));
  }
  if (limit.bound == -Number::infinity()) throw Error("a budget cannot be minus infinity");
  if (limit.bound.is_finite()) question.budget = to_rational(limit.bound);
  if (position == 0 || !question.budget) question.mode = Mode::ranked;
}

void read_minimax(const CostFlowOptions& options, Question& question) {
  const std::vector<Rational> parts =
      finite_numbers(options.minimax, 4, "--minimax", "a1,b1,a2,b2");
  question.slope = {parts[0], parts[2]};
  question.offset = {parts[1], parts[3]};
  if (parts[0] <= 0 || parts[2] <= 0) {
    throw Error("in --minimax a1,b1,a2,b2 the factors a1 and a2 must be positive");
  }
}

void read_levels(const CostFlowOptions& options, Question& question) {
  const Pair aspire = pair_of(options.aspire, "--aspire");
  const Pair reserve = pair_of(options.reserve, "--reserve");
  for (std::size_t at = 0; at < 2; ++at) {
    if (reserve[at] <= aspire[at]) {
      throw Error(fmt::format(
          "for {}, --reserve is {} and --aspire is {}; the most that you accept must be above what "
          "you hope for",
          quote(question.names[at]), options.reserve[at].to_string(),
          options.aspire[at].to_string()));
    }
    question.slope[at] = 1 / (reserve[at] - aspire[at]);
    question.offset[at] = -reserve[at] * question.slope[at];
  }
}

void read_goal(const CostFlowOptions& options, Question& question) {
  question.goal = pair_of(options.near, "--near");
  if (!options.weights.empty()) question.weights = pair_of(options.weights, "--weights");
  if (question.weights[0] <= 0 || question.weights[1] <= 0) {
    throw Error("both --weights must be positive");
  }
  question.norm = options.norm.value_or(2);
  if (question.norm < 1) {
    throw Error(fmt::format("--norm is {}, but must be at least 1", question.norm.to_string()));
  }
}

/// A cost may well be called `distance`, and each value needs a name of its own.
void add_name(std::string name, Question& question) {
  while (std::ranges::count(question.names, name) > 0) name.insert(0, "goal_");
  question.names.push_back(std::move(name));
}

}  // namespace

Question read_question(const Network& network, const CostFlowOptions& options) {
  if (options.by.empty() || options.by.size() > 2) {
    throw Error(fmt::format("--by takes one or two cost columns, not {}", options.by.size()));
  }
  Question question{
      .mode = mode_of(options), .megiddo = options.method == "megiddo", .partial = options.partial};
  if (!question.megiddo && options.method != "simplex") {
    throw Error(
        fmt::format("there is no method {}; give simplex or megiddo", quote(options.method)));
  }
  for (const Criterion& criterion : parse_criteria(options.by))
    add_cost(network, criterion, question);
  if (question.costs.size() < options.by.size()) {
    throw Error(fmt::format("the cost {} is given twice; drop one", quote(question.names[0])));
  }
  if (!options.capacity.empty()) {
    question.capacity = network.arcs().column(options.capacity);
  } else if (const Column* column = network.arcs().find("capacity")) {
    question.capacity = *column;
  }

  if (question.mode == Mode::budget) {
    read_budget(network, options.limit, question);
  } else if (question.mode == Mode::minimax) {
    read_minimax(options, question);
    add_name("score", question);
  } else if (question.mode == Mode::aspire) {
    read_levels(options, question);
    add_name("achievement", question);
  } else if (question.mode == Mode::nearest) {
    read_goal(options, question);
    add_name("distance", question);
  }
  return question;
}

}  // namespace fairfront::min_cost
