// GraphML, and what igraph and yEd add to it.

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/text.hpp"
#include "io/bytes/xml.hpp"
#include "io/formats.hpp"
#include "io/network/graphml_attributes.hpp"

namespace fairfront::io {

namespace {

struct Key {
  std::string name;
  std::optional<std::size_t> of_nodes{};
  std::optional<std::size_t> of_edges{};
  /// yEd keeps a shape and its label under such a key.
  bool is_drawing = false;
};

/// What yEd shows of a node or an edge.
struct Shape {
  std::string label;
  std::optional<std::pair<double, double>> centre;
  bool lacks_arrows = false;
};

class GraphmlReader {
 public:
  explicit GraphmlReader(Input& input) : input_(input), xml_(input) {
    network_.names.expect_integers_below(input.content.size() / 16);
  }

  detail::NetworkData read() {
    if (!xml_.next() || xml_.name() != "graphml") xml_.fail("the document is not <graphml>");
    std::size_t graphs = 0;
    while (xml_.next_child(1)) {
      if (xml_.name() == "key") {
        read_key();
      } else if (xml_.name() == "graph" && ++graphs == 1) {
        read_graph();
      }
    }
    while (xml_.next()) {
    }
    if (graphs == 0) input_.fail(0, "it holds no <graph>");
    if (graphs > 1) warn(fmt::format("it holds {} graphs, and only the first was read", graphs));
    finish();
    return std::move(network_);
  }

 private:
  void warn(std::string text) { input_.source.warnings.push_back(std::move(text)); }
  void note(std::string text) { input_.source.notes.push_back(std::move(text)); }

  std::string_view required(std::string_view attribute) {
    const std::string_view value = xml_.attribute(attribute).value_or("");
    if (value.empty()) xml_.fail(fmt::format("the <{}> lacks its '{}'", xml_.name(), attribute));
    return value;
  }

  void read_key() {
    const std::string id(required("id"));
    if (keys_.contains(id)) xml_.fail(fmt::format("two keys have the id {}", quote(id)));
    const std::string domain(xml_.attribute("for").value_or("all"));
    const std::string_view name = xml_.attribute("attr.name").value_or("");
    const std::optional<std::string_view> yed_type = xml_.attribute("yfiles.type");
    Key& key = keys_[id];
    key.is_drawing = yed_type == "nodegraphics" || yed_type == "edgegraphics";
    if (yed_type) return;
    key.name = name.empty() ? id : name;
    // networkx gives an attribute a key for each type of its values, so names may repeat.
    if (domain == "node" || domain == "all") key.of_nodes = nodes_.named(key.name);
    if (domain == "edge" || domain == "all") key.of_edges = edges_.named(key.name);
    if (key.of_nodes && key.name == "name" && (id == "v_name" || id == "name")) naming_ = "name";
    for (const std::size_t depth = xml_.depth(); xml_.next_child(depth);) {
      if (xml_.name() != "default") continue;
      const std::string_view value = trim(xml_.read_text());
      if (key.of_nodes) nodes_.set_default(*key.of_nodes, value);
      if (key.of_edges) edges_.set_default(*key.of_edges, value);
      if (domain == "graph" && !value.empty()) network_.properties[key.name] = value;
    }
  }

  const Key& key_of_data() {
    const std::string_view id = required("key");
    const auto found = keys_.find(id);
    if (found != keys_.end()) return found->second;
    xml_.fail(fmt::format("no <key> before the graph has the id {}; declare it", quote(id)));
  }

  void read_graph() {
    const std::size_t depth = xml_.depth();
    const std::optional<std::string_view> kind = xml_.attribute("edgedefault");
    if (kind && kind != "directed" && kind != "undirected") {
      xml_.fail("edgedefault must be 'directed' or 'undirected', not " + quote(*kind));
    }
    std::optional<bool> directed;
    if (kind) directed = kind == "directed";
    if (depth > 2) ++nested_graphs_;
    while (xml_.next_child(depth)) {
      const std::string_view element = xml_.name();
      if (element == "node") {
        read_node();
      } else if (element == "edge") {
        read_edge(directed);
      } else if (element == "hyperedge") {
        xml_.fail("a <hyperedge> cannot be read; replace it with edges");
      } else if (element == "locator") {
        xml_.fail("the graph is in another file, which is not followed; read that file");
      } else if (element == "data" && depth == 2) {
        const Key& key = key_of_data();
        const std::string_view value = trim(xml_.read_text());
        if (!key.name.empty() && !value.empty()) network_.properties[key.name] = value;
      }
    }
  }

  std::size_t node_named(std::string_view id) {
    const std::size_t node = network_.names.add(id);
    if (node == node_lines_.size()) node_lines_.push_back(0);
    return node;
  }

  void read_node() {
    const std::size_t node = node_named(required("id"));
    if (node_lines_[node] != 0) {
      xml_.fail(fmt::format("node {} is on line {} too; keep one", quote(network_.names[node]),
                            node_lines_[node]));
    }
    node_lines_[node] = static_cast<std::uint32_t>(xml_.line());
    read_content(Owner::node, node);
  }

  void read_edge(std::optional<bool> directed) {
    if (const std::optional<std::string_view> given = xml_.attribute("directed")) {
      const std::string word = lower_case(trim(*given));
      directed = word == "true" || word == "1";
      if (!*directed && word != "false" && word != "0") {
        xml_.fail("directed must be 'true' or 'false', not " + quote(word));
      }
    }
    if (!directed) ++undecided_edges_;
    network_.from.push_back(make_id<NodeId>(node_named(required("source"))));
    network_.to.push_back(make_id<NodeId>(node_named(required("target"))));
    network_.two_way.push_back(!directed.value_or(true));
    edge_lines_.push_back(static_cast<std::uint32_t>(xml_.line()));
    read_content(Owner::arc, edge_lines_.size() - 1);
  }

  void read_content(Owner owner, std::size_t row) {
    const bool of_node = owner == Owner::node;
    for (const std::size_t depth = xml_.depth(); xml_.next_child(depth);) {
      if (xml_.name() == "graph") {
        read_graph();
        continue;
      }
      if (xml_.name() != "data") continue;
      const Key& key = key_of_data();
      if (key.is_drawing) {
        keep_shape(read_shape(), owner, row);
      } else if (const std::optional<std::size_t> number = of_node ? key.of_nodes : key.of_edges) {
        (of_node ? nodes_ : edges_).set(*number, row, trim(xml_.read_text()));
      } else if (!key.name.empty()) {
        xml_.fail(fmt::format("the key of {} is not for {}; correct its 'for'", quote(key.name),
                              of_node ? "nodes" : "edges"));
      }
    }
  }

  double measure(std::string_view attribute) const {
    const std::string_view text = xml_.attribute(attribute).value_or("");
    double value = 0;
    std::from_chars(text.begin(), text.end(), value);
    return value;
  }

  Shape read_shape() {
    Shape shape;
    for (const std::size_t depth = xml_.depth(); xml_.next_within(depth);) {
      const std::string_view element = xml_.name();
      if (element == "Geometry" && !shape.centre) {
        // On a screen y grows downwards.
        shape.centre = {measure("x") + measure("width") / 2, -measure("y") - measure("height") / 2};
      } else if (element == "Arrows") {
        shape.lacks_arrows =
            xml_.attribute("source") == "none" && xml_.attribute("target") == "none";
      } else if ((element == "NodeLabel" || element == "EdgeLabel") && shape.label.empty()) {
        shape.label = trim(xml_.read_text());
      }
    }
    return shape;
  }

  void keep_shape(const Shape& shape, Owner owner, std::size_t row) {
    Attributes& drawn = owner == Owner::node ? drawn_nodes_ : drawn_edges_;
    const Attributes& declared = owner == Owner::node ? nodes_ : edges_;
    const auto keep = [&](const std::string& name, const std::string& value) {
      drawn.set(drawn.named(declared.has(name) ? "yed_" + name : name), row, value);
    };
    keep("label", shape.label);
    if (shape.lacks_arrows && owner == Owner::arc && !network_.two_way[row]) ++arrowless_edges_;
    if (owner == Owner::arc) return;
    if (naming_.empty()) naming_ = declared.has("label") ? "yed_label" : "label";
    if (!shape.centre || declared.has("x") || declared.has("y")) return;
    keep("x", fmt::format("{:.3f}", shape.centre->first));
    keep("y", fmt::format("{:.3f}", shape.centre->second));
    network_.properties.try_emplace("crs", "drawing");
  }

  std::vector<Column> columns_of(const Attributes& declared, const Attributes& drawn,
                                 const std::vector<std::uint32_t>& lines) {
    const auto origin = std::make_shared<const RowOrigin>(RowOrigin{input_.source.path, lines});
    std::vector<Column> columns = declared.build(origin, input_);
    for (Column& column : drawn.build(origin, input_)) columns.push_back(std::move(column));
    return columns;
  }

  /// igraph and yEd make up the ids n0, n1 and so on, and keep the user's names elsewhere.
  void name_nodes(std::vector<Column>& columns) {
    const auto naming = std::ranges::find(columns, naming_, &Column::name);
    if (naming == columns.end()) return;
    NameIndex names;
    std::vector<std::string> ids;
    for (std::size_t node = 0; node < network_.names.size(); ++node) {
      input_.watch.tick();
      const std::string& id = ids.emplace_back(network_.names[node]);
      if (id[0] != 'n' || id.find_first_not_of("n:0123456789") != std::string::npos) return;
      const std::string name = naming->text(node);
      if (name.empty() || names.add(name) != node) {
        note(fmt::format("nodes go by their ids, since not each has a {} of its own", naming_));
        return;
      }
    }
    network_.names = std::move(names);
    *naming = Column::from_text("graphml_id", ids);
    note(fmt::format("nodes go by their {}", naming_));
  }

  void report_doubts() {
    std::vector<std::string> undeclared;
    for (std::size_t node = 0; node < node_lines_.size(); ++node) {
      if (node_lines_[node] == 0) undeclared.emplace_back(network_.names[node]);
    }
    if (!undeclared.empty()) {
      warn("edges name nodes that have no <node>: " + list_names(undeclared, "and", 3));
    }
    if (nested_graphs_ > 0)
      note(count_of(nested_graphs_, "nested graph") + " joined the outer one");
    if (input_.options.undirected) return;
    const auto doubt = [&](std::size_t edges, std::string_view why) {
      if (edges == 0) return;
      warn(fmt::format("{} read as one-way, though {}; give --undirected for both ways",
                       count_of(edges, "edge"), why));
    };
    doubt(undecided_edges_, "the graph has no edgedefault");
    doubt(arrowless_edges_, "drawn without arrows");
  }

  void finish() {
    report_doubts();
    std::vector<Column> node_columns = columns_of(nodes_, drawn_nodes_, node_lines_);
    name_nodes(node_columns);
    network_.nodes = Table(std::move(node_columns), {.path = input_.source.path});
    network_.arcs = Table(columns_of(edges_, drawn_edges_, edge_lines_));
    std::vector<bool>& two_way = network_.two_way;
    if (std::ranges::find(two_way, true) == two_way.end()) two_way.clear();
    warn_of_lookalikes(network_.names, input_);
  }

  Input& input_;
  XmlReader xml_;
  detail::NetworkData network_;
  std::map<std::string, Key, std::less<>> keys_;
  Attributes nodes_{Owner::node};
  Attributes edges_{Owner::arc};
  Attributes drawn_nodes_{Owner::node};
  Attributes drawn_edges_{Owner::arc};
  std::vector<std::uint32_t> node_lines_;  // 0 until the node is declared
  std::vector<std::uint32_t> edge_lines_;
  std::string naming_;  // the attribute that may hold the names of the nodes
  std::size_t nested_graphs_ = 0;
  std::size_t undecided_edges_ = 0;
  std::size_t arrowless_edges_ = 0;
};

}  // namespace

bool is_graphml(std::string_view start) {
  return trim(start).starts_with('<') && (start.find("<graphml") != std::string_view::npos ||
                                          start.find(":graphml") != std::string_view::npos);
}

detail::NetworkData read_graphml(Input& input) { return GraphmlReader(input).read(); }

}  // namespace fairfront::io
