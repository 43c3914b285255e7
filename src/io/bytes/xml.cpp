#include "io/bytes/xml.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <exception>
#include <new>
#include <utility>
#include <vector>

namespace fairfront::io {

namespace {

constexpr std::size_t xml_block_bytes = 1 << 15;

std::string_view without_prefix(std::string_view name) { return name.substr(name.rfind(':') + 1); }

enum class XmlKind : std::uint8_t { start, text, end };

struct Event {
  XmlKind kind = XmlKind::end;
  std::size_t depth = 0;
  std::size_t line = 0;
  // Its pieces: a text, or a name and then the names and values of the attributes.
  std::size_t first = 0;
  std::size_t last = 0;
};

}  // namespace

/// Expat pushes events; this queues those of one block, so that they can be pulled.
class XmlReader::Events {
 public:
  Events(Input& input, std::string part, Blocks blocks, const char* encoding)
      : input_(input),
        part_(std::move(part)),
        blocks_(std::move(blocks)),
        parser_(XML_ParserCreate(encoding), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), call<&Events::on_start>, call<&Events::on_end>);
    XML_SetCharacterDataHandler(parser_.get(), call<&Events::on_text>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), call<&Events::on_doctype>);
    XML_SetSkippedEntityHandler(parser_.get(), call<&Events::on_unknown_entity>);
  }

  /// Null at the end of the document.
  const Event* next() {
    while (next_ == queue_.size()) {
      if (fault_) std::rethrow_exception(fault_);
      if (ended_) return nullptr;
      parse_block();
    }
    const Event& event = queue_[next_++];
    if (event.kind == XmlKind::start) tag_ = event;
    if (event.kind != XmlKind::text) open_ = event.depth - (event.kind == XmlKind::end ? 1 : 0);
    return &event;
  }

  [[nodiscard]] const Event& tag() const { return tag_; }
  /// How many elements are open where the reader is.
  [[nodiscard]] std::size_t open() const { return open_; }
  [[nodiscard]] std::string_view piece(std::size_t at) const {
    return {bytes_.data() + ends_[at], ends_[at + 1] - ends_[at]};
  }

  [[noreturn]] void fail(std::size_t line, const std::string& message) const {
    if (part_.empty()) input_.fail(line, message);
    input_.fail(0, fmt::format("in its part {}, {}", part_, message));
  }

 private:
  /// No exception may pass through expat, so a fault waits behind the events before it.
  template <auto Handler, class... Arguments>
  static void call(void* data, Arguments... arguments) {
    auto& self = *static_cast<Events*>(data);
    if (self.fault_) return;
    try {
      (self.*Handler)(arguments...);
    } catch (...) {
      self.fault_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  [[nodiscard]] std::size_t line() const { return XML_GetCurrentLineNumber(parser_.get()); }

  void add_piece(std::string_view text) {
    bytes_ += text;
    ends_.push_back(bytes_.size());
  }

  void on_start(const char* name, const char** attributes) {
    if (++depth_ > max_xml_depth) {
      fail(line(),
           fmt::format("elements nest more than {} deep, which is the limit", max_xml_depth));
    }
    const std::size_t first = ends_.size() - 1;
    add_piece(without_prefix(name));
    for (; *attributes != nullptr; ++attributes) add_piece(*attributes);
    // Counting lines costs a second pass, and those of a part mean nothing to the user.
    queue_.push_back({XmlKind::start, depth_, part_.empty() ? line() : 0, first, ends_.size() - 1});
  }

  void on_end(const char* /*name*/) { queue_.push_back({.kind = XmlKind::end, .depth = depth_--}); }

  void on_text(const char* text, int length) {
    queue_.push_back({.kind = XmlKind::text, .depth = depth_, .first = ends_.size() - 1});
    add_piece({text, static_cast<std::size_t>(length)});
  }

  void on_doctype(const char* /*name*/, const char* /*system*/, const char* /*id*/,
                  int has_declarations) const {
    if (has_declarations == 0) return;
    fail(line(), "the DOCTYPE declares XML entities or defaults, which are never read; remove it");
  }

  void on_unknown_entity(const char* name, int /*is_parameter*/) const {
    fail(line(),
         fmt::format("the XML entity &{:.40}; is not defined; write the letter itself", name));
  }

  void parse_block() {
    queue_.clear();
    bytes_.clear();
    ends_.resize(1);
    next_ = 0;
    if (quiet_bytes_ > max_xml_tag_bytes) {
      fail(line(), fmt::format("an XML tag or comment is longer than {} MiB, which is the limit",
                               max_xml_tag_bytes >> 20U));
    }
    // Expat scans an unfinished tag anew with each block; doubling the block keeps that linear.
    const std::size_t wanted =
        std::max(xml_block_bytes, std::min(quiet_bytes_, max_xml_tag_bytes - quiet_bytes_));
    block_.clear();
    while (!ended_ && block_.size() < wanted) {
      if (unread_.empty()) unread_ = blocks_();
      ended_ = unread_.empty();
      const std::string_view taken = unread_.substr(0, wanted - block_.size());
      block_ += taken;
      unread_.remove_prefix(taken.size());
    }
    input_.watch.check();
    const XML_Status status =
        XML_Parse(parser_.get(), block_.data(), static_cast<int>(block_.size()), ended_ ? 1 : 0);
    quiet_bytes_ = queue_.empty() ? quiet_bytes_ + block_.size() : 0;
    if (status == XML_STATUS_ERROR) call<&Events::on_error>(this);
  }

  [[noreturn]] void on_error() const {
    const XML_Error code = XML_GetErrorCode(parser_.get());
    if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    const bool cut_short = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
    fail(line(), cut_short ? "the XML ends too early, so the file is cut short"
                           : fmt::format("the XML is faulty: {}", XML_ErrorString(code)));
  }

  Input& input_;
  std::string part_;
  Blocks blocks_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::string_view unread_;
  std::string block_;
  std::size_t quiet_bytes_ = 0;  // parsed since the last event
  std::size_t depth_ = 0;        // where expat is
  bool ended_ = false;
  std::exception_ptr fault_;

  std::vector<Event> queue_;
  std::string bytes_;
  std::vector<std::size_t> ends_ = {0};
  std::size_t next_ = 0;
  std::size_t open_ = 0;
  Event tag_;
};

XmlReader::XmlReader(Input& input)
    : events_(std::make_unique<Events>(
          input, "",
          [rest = std::string_view(input.content)]() mutable { return std::exchange(rest, {}); },
          "UTF-8")) {}

XmlReader::XmlReader(Input& input, std::string part, Blocks blocks)
    : events_(std::make_unique<Events>(input, std::move(part), std::move(blocks), nullptr)) {}

XmlReader::~XmlReader() = default;

bool XmlReader::next() { return next_within(0); }

bool XmlReader::next_within(std::size_t depth) {
  while (events_->open() >= depth) {
    const Event* event = events_->next();
    if (event == nullptr) break;
    if (event->kind == XmlKind::start) return true;
  }
  return false;
}

bool XmlReader::next_child(std::size_t depth) {
  while (next_within(depth)) {
    if (this->depth() == depth + 1) return true;
  }
  return false;
}

std::string_view XmlReader::read_text() {
  text_.clear();
  for (const std::size_t element = depth(); events_->open() >= element;) {
    const Event* event = events_->next();
    if (event == nullptr) break;
    if (event->kind == XmlKind::text) text_ += events_->piece(event->first);
    if (text_.size() > max_xml_text_bytes) {
      fail(fmt::format("an element holds more than {} MiB of text, which is the limit",
                       max_xml_text_bytes >> 20U));
    }
  }
  return text_;
}

std::size_t XmlReader::depth() const { return events_->tag().depth; }

std::size_t XmlReader::line() const { return events_->tag().line; }

std::string_view XmlReader::name() const { return events_->piece(events_->tag().first); }

std::optional<std::string_view> XmlReader::attribute(std::string_view name) const {
  for (std::size_t at = events_->tag().first + 1; at < events_->tag().last; at += 2) {
    if (events_->piece(at) == name) return events_->piece(at + 1);
  }
  return std::nullopt;
}

std::optional<std::string_view> XmlReader::prefixed_attribute(std::string_view name) const {
  for (std::size_t at = events_->tag().first + 1; at < events_->tag().last; at += 2) {
    const std::string_view full = events_->piece(at);
    if (full != name && without_prefix(full) == name) return events_->piece(at + 1);
  }
  return std::nullopt;
}

void XmlReader::fail(const std::string& message) const { events_->fail(line(), message); }

}  // namespace fairfront::io
