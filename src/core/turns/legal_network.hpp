#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "core/network_data.hpp"
#include "core/watch.hpp"

namespace fairfront {

/// The nodes at which a vehicle stops on its way.
struct TurnStops {
  /// It may turn round there, unless a ban names that turn.
  std::vector<NodeId> turning{};
  /// It leaves as if its route began there. These nodes are not split.
  std::vector<NodeId> afresh{};
};

/// A user's network as an ordinary one, on which a search keeps the turn rules without knowing
/// them.
///
/// The user's nodes and arcs keep their ids and their ends, and the added ones follow. **Each of
/// the user's nodes is its own start and its own end.** One that is split becomes a zone, and
/// routes that pass it go through its copies, which have no names. Each added arc is one-way, and
/// stands for one of the user's. Without turn rules this is the user's network itself, at no cost.
///
/// Copies are cheap, and any number of threads may use one at once.
class LegalNetwork {
 public:
  /// In constant time, from the expansion that the network keeps. That leaves out the rules that
  /// change no best route, so a route that was found must go through `restore`.
  explicit LegalNetwork(const Network& users);
  /// With every rule built in, in linear time. `original` alone gives back a legal route.
  LegalNetwork(const Network& users, const TurnStops& stops, Watch& watch);

  [[nodiscard]] const Network& users() const { return users_; }
  /// What to search. If `is_expanded`, it has no columns of its own.
  [[nodiscard]] const Network& network() const { return searched_; }
  [[nodiscard]] bool is_expanded() const { return expansion_ != nullptr; }

  /// A column of the user's arcs, with its numbers for every arc of `network`. It is made on first
  /// use and kept with the expansion. A check that fails does so first at the user's own row.
  [[nodiscard]] const Column& column(const Column& users_column) const;
  /// A table of that column alone; if there is none of that name, the user's table.
  [[nodiscard]] Table arcs_with(std::string_view column_name) const;

  /// Of a user's node, not counting itself.
  [[nodiscard]] IdRange<NodeId> copies(NodeId node) const;
  [[nodiscard]] NodeId original(NodeId node) const;
  [[nodiscard]] ArcId original(ArcId arc) const;

  /// Turns a route of `network` into a legal one of the user's, which may pass a node twice. That
  /// has the same arcs or only some of them, so it is no worse by any criterion.
  void restore(std::vector<NodeId>& nodes, std::vector<ArcId>& arcs) const;

 private:
  Network users_;
  std::shared_ptr<const detail::Expansion> expansion_;
  Network searched_;
};

}  // namespace fairfront
