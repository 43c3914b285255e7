#pragma once

// From what users give for a node, which is its name or `LAT,LON`, to the node.
//
// The first place that is looked up builds an index, in time n log n, which the network keeps. Each
// then takes about logarithmic time. One that lies farther from every node than `ReadOptions::snap`
// is an `Error`.

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "fairfront/network.hpp"

namespace fairfront {

/// What routes do at a place. It goes to the nearest node at which those to or from a main part of
/// the network can do that, and so passes over fragments; with `any`, to the nearest of all.
enum class PlaceUse : std::uint8_t { stop, origin, destination, any };

struct PlacedNode {
  NodeId node{};
  /// For `LAT,LON`, how far off the node is.
  std::optional<double> metres{};
  /// A nearer node was passed over, since it lies on a fragment.
  bool is_second_choice = false;
};

/// A name comes first. Text that is neither is an `Error` that lists the nearest names.
PlacedNode find_place(const Network& network, std::string_view text, PlaceUse use = PlaceUse::stop);

/// The two ends of a route. If none joins the nearest nodes, an end on a fragment moves to the
/// nearest node from or to which one does.
std::pair<PlacedNode, PlacedNode> find_ends(const Network& network, std::string_view from,
                                            std::string_view to);

/// A node for each row of a table that has a column `node`, or `lat` and `lon`.
std::vector<NodeId> to_nodes(const Table& table, const Network& network,
                             PlaceUse use = PlaceUse::stop);

/// The table, with the names of nodes in place of `LAT,LON` in its column `node`, or in its `from`
/// and `to`. Those columns may also be made, from `lat` and `lon` or from `from_lat`, `from_lon`,
/// `to_lat` and `to_lon`. If it held any such place, its source gets a note on how far they moved.
Table with_places_named(const Table& table, const Network& network, PlaceUse use = PlaceUse::stop);

}  // namespace fairfront
