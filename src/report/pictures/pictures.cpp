#include "report/pictures/pictures.hpp"

#include <sstream>

#include "report/pictures/gallery.hpp"
#include "report/pictures/markup.hpp"
#include "report/series.hpp"

namespace fairfront {

namespace {

using Write = void (*)(std::ostream&, const Gallery&);

class PictureWriter : public ReportWriter {
 public:
  PictureWriter(std::ostream& out, bool batch, Write picture)
      : out_(out), batch_(batch), picture_(picture) {}

  void write(const Report& report) override {
    if (report.overview && batch_) {
      overview_ = report.overview;
    } else {
      for_each_answer(report, [&](const Report& one) { reports_.push_back(one); });
    }
  }

  void finish() override {
    if (overview_) reports_ = {overview_()};
    picture_(out_, Gallery(std::move(reports_), batch_ && !overview_));
  }

 private:
  std::ostream& out_;
  bool batch_;
  Write picture_;
  std::vector<Report> reports_;
  std::function<Report()> overview_;
};

std::string picture_of(const Report& report, Write picture) {
  std::ostringstream out;
  picture(out, Gallery({report}, false));
  return std::move(out).str();
}

}  // namespace

std::unique_ptr<ReportWriter> html_writer(std::ostream& out, bool batch) {
  return std::make_unique<PictureWriter>(out, batch, write_html);
}

std::unique_ptr<ReportWriter> svg_writer(std::ostream& out, bool batch) {
  return std::make_unique<PictureWriter>(out, batch, write_svg);
}

std::unique_ptr<ReportWriter> geojson_writer(std::ostream& out, bool batch) {
  return std::make_unique<PictureWriter>(out, batch, write_geojson);
}

std::string to_html(const Report& report) { return picture_of(report, write_html); }
std::string to_svg(const Report& report) { return picture_of(report, write_svg); }
std::string to_geojson(const Report& report) { return picture_of(report, write_geojson); }

std::string to_html_frame(const Report& report) {
  // The page sets the frame's height to its own, where the notebook lets it.
  return R"(<iframe title="fairfront" style="width:100%;height:760px;border:0" srcdoc=")" +
         escaped(to_html(report)) + R"("></iframe>)";
}

bool is_on_earth(const Report& report) { return Gallery({report}, false).common().on_earth; }

}  // namespace fairfront
