#include "kernels/simplex/basis.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

namespace fairfront::min_cost {

Basis::Basis(const Transshipment& problem)
    : problem_(problem),
      full_(problem.lane_count()),
      above_(root() + 1, none),
      rises_(root() + 1, 1),
      next_(root() + 1, root()),
      previous_(root() + 1, root()),
      last_(root() + 1),
      size_(root() + 1, 1) {
  std::iota(last_.begin(), last_.end(), 0);
}

template <class Flow>
class BasisOf final : public Basis {
 public:
  BasisOf(const Transshipment& problem, const Start& start)
      : Basis(problem),
        bound_(narrow<Flow>(problem.flow_bound)),
        unlimited_(2 * bound_ + 1),
        parent_(root() + 1, none),
        slack_(root() + 1),
        cycle_(root() + 1) {
    const std::vector<Index>& order = start.order;
    std::vector<Flow> excess(root());
    for (std::size_t left = order.size(); left > 0; --left) {
      const Index node = order[left - 1];
      Flow& amount = excess[node];
      amount += problem.supply.get<Flow>(node);
      const Index lane = start.guide[node];
      const bool rises = lane != none && problem.tail[lane] == node;
      Slack slack{};
      if (lane != none) {
        slack = rises ? Slack{room(lane) - amount, amount} : Slack{-amount, room(lane) + amount};
      }
      if (lane != none && (left > start.first_pendant || (slack.up > 0 && slack.down >= 0))) {
        hang(node, rises ? problem.head[lane] : problem.tail[lane], lane, rises, std::move(slack));
        excess[parent_[node]] += amount;
      } else if (amount >= 0) {
        hang(node, root(), problem.lane_count() + node, true, {unlimited_ - amount, amount});
      } else {
        hang(node, root(), problem.lane_count() + node, false, {-amount, unlimited_ + amount});
      }
      size_[parent_[node]] += size_[node];
      last_[parent_[node]] = last_[node];  // the child that is linked first ends up last
    }
    for (const Index node : order) {
      link(node, next_[parent_[node]]);
      link(parent_[node], node);
    }
  }

  Pivot pivot(Index lane, Pushes* record) override {
    // The cycle runs down from the apex to `start`, along the lane, and up from `end`. Of the lanes
    // that block it, the last in that order must leave.
    const Index start = from(lane);
    const Index end = to(lane);
    Flow down = room(lane);
    Flow up = unlimited_;
    Index down_block = none;
    Index up_block = none;
    Index* down_end = cycle_.data();
    Index* up_begin = cycle_.data() + cycle_.size();
    for (Index apex = start, other = end; apex != other;) {
      if (size_[apex] < size_[other]) {
        *down_end++ = apex;
        if (slack_[apex].down < down) {
          down = slack_[apex].down;
          down_block = apex;
        }
        apex = parent_[apex];
      } else {
        *--up_begin = other;
        if (slack_[other].up <= up) {
          up = slack_[other].up;
          up_block = other;
        }
        other = parent_[other];
      }
    }
    const Path way_down(cycle_.data(), down_end);
    const Path way_up(up_begin, cycle_.data() + cycle_.size());
    const bool on_way_up = up <= down;
    pushed_ = on_way_up ? up : down;
    if (pushed_ > bound_) return {};
    const bool degenerate = pushed_ == 0;
    if (!degenerate) {
      if (record != nullptr) note_push(lane, way_down, way_up, *record);
      push_up(way_down, -pushed_);
      push_up(way_up, pushed_);
    }

    const Index cut = on_way_up ? up_block : down_block;
    if (cut == none) {
      full_[lane] ^= 1U;
      return {lane, none, true, false};
    }
    Pivot done{above_[cut], on_way_up ? end : start, false, degenerate};
    if (done.leaving < problem_.lane_count()) {
      const bool full = on_way_up == (rises_[cut] != 0);
      done.turned = full != is_full(done.leaving);
      full_[done.leaving] = static_cast<std::uint8_t>(full);
    }
    Slack slack{room(lane) - pushed_, pushed_};
    if (on_way_up) std::swap(slack.up, slack.down);
    // The nodes on the way to `cut` get their sizes anew.
    const Index count = size_[cut];
    const Path losing = on_way_up ? Path(way_up.begin(), std::ranges::find(way_up, cut))
                                  : Path(std::ranges::find(way_down, cut) + 1, way_down.end());
    for (const Index node : losing) size_[node] -= count;
    for (const Index node : on_way_up ? way_down : way_up) size_[node] += count;
    rehang(cut, done.moved, on_way_up ? start : end, lane, std::move(slack));
    return done;
  }

  [[nodiscard]] BigInt pushed() const override { return to_big(pushed_); }

  [[nodiscard]] bool is_feasible() const override {
    for (Index top = next_[root()]; top != root(); top = next_[last_[top]]) {
      if (flow_above(top) != 0) return false;
    }
    return true;
  }

  [[nodiscard]] Integers flow() const override {
    std::vector<Flow> amounts(problem_.lane_count());
    for (Index lane = 0; lane < amounts.size(); ++lane) {
      if (is_full(lane)) amounts[lane] = room(lane);
    }
    for (Index node = 0; node < root(); ++node) {
      if (parent_[node] != root()) amounts[above_[node]] = flow_above(node);
    }
    return Integers(std::move(amounts));
  }

  [[nodiscard]] std::vector<Index> cycle_of(Index lane) const override {
    std::vector<Index> cycle{lane};
    std::vector<Index> descent;
    for (Index start = from(lane), end = to(lane); start != end;) {
      const bool at_start = size_[start] < size_[end];
      Index& node = at_start ? start : end;
      (at_start ? descent : cycle).push_back(above_[node]);
      node = parent_[node];
    }
    cycle.insert(cycle.end(), descent.rbegin(), descent.rend());
    return cycle;
  }

 private:
  /// Nodes, which stand for the lanes above them.
  using Path = std::span<const Index>;

  /// How much more can go from a node to its parent, and from the parent to it.
  struct Slack {
    Flow up;
    Flow down;
  };

  [[nodiscard]] Flow room(Index lane) const {
    return problem_.room.sign(lane) < 0 ? unlimited_ : problem_.room.get<Flow>(lane);
  }
  [[nodiscard]] const Flow& flow_above(Index node) const {
    return rises_[node] != 0 ? slack_[node].down : slack_[node].up;
  }

  void push_up(Path path, const Flow& amount) {
    for (const Index node : path) {
      slack_[node].up -= amount;
      slack_[node].down += amount;
    }
  }

  void note_push(Index lane, Path way_down, Path way_up, Pushes& record) const {
    record.add_move(lane, is_full(lane));
    for (const Index node : way_down) record.add_move(above_[node], rises_[node] != 0);
    for (const Index node : way_up) record.add_move(above_[node], rises_[node] == 0);
    record.finish(pushed_);
  }

  void hang(Index node, Index parent, Index lane, bool rises, Slack slack) {
    parent_[node] = parent;
    above_[node] = lane;
    rises_[node] = static_cast<std::uint8_t>(rises);
    slack_[node] = std::move(slack);
  }

  void link(Index first, Index second) {
    next_[first] = second;
    previous_[second] = first;
  }

  void replace_last(Index node, Index old_last, Index new_last) {
    for (; node != none && last_[node] == old_last; node = parent_[node]) last_[node] = new_last;
  }

  void splice_under(Index parent, Index first, Index last) {
    link(last, next_[parent]);
    link(parent, first);
    replace_last(parent, parent, last);
  }

  /// Reorders the subtree of `cut` as if `top` were its top, and returns its new last node.
  Index reorder(Index cut, Index top) {
    Index end = last_[top];
    Index before = previous_[top];
    Index after = next_[end];
    for (Index child = top; child != cut; child = parent_[child]) {
      // What the parent holds besides the child's subtree lies before that, and after it.
      const Index node = parent_[child];
      const Index before_node = previous_[node];
      link(end, node);
      end = std::exchange(before, before_node);
      if (last_[node] != last_[child]) {
        link(end, after);
        end = last_[node];
        after = next_[end];
      }
    }
    return end;
  }

  /// Takes the subtree of `cut` away, and hangs it by its node `top` from `onto`.
  void rehang(Index cut, Index top, Index onto, Index lane, Slack slack) {
    const Index count = size_[cut];
    replace_last(parent_[cut], last_[cut], previous_[cut]);
    link(previous_[cut], next_[last_[cut]]);
    const Index end = reorder(cut, top);

    bool rises = problem_.tail[lane] == top;
    Index size = count;
    for (Index node = top, parent = onto; parent != cut;) {
      std::swap(slack, slack_[node]);
      std::swap(slack.up, slack.down);
      std::swap(lane, above_[node]);
      rises = std::exchange(rises_[node], static_cast<std::uint8_t>(rises)) == 0;
      size = count - std::exchange(size_[node], size);
      last_[node] = end;
      const Index old_parent = std::exchange(parent_[node], parent);
      parent = std::exchange(node, old_parent);
    }
    splice_under(onto, top, end);
  }

  // No basic flow passes `bound_`, so a slack does so just where its lane has no limit.
  Flow bound_;
  Flow unlimited_;
  Flow pushed_{};
  std::vector<Index> parent_;
  std::vector<Slack> slack_;
  std::vector<Index> cycle_;  // room for the two paths of a pivot, one from each end
};

std::unique_ptr<Basis> Basis::make(const Transshipment& problem, const Start& start) {
  return with_width(width_for(problem.flow_bound + 1),
                    [&]<class Flow>(std::type_identity<Flow>) -> std::unique_ptr<Basis> {
                      return std::make_unique<BasisOf<Flow>>(problem, start);
                    });
}

}  // namespace fairfront::min_cost
