#include "console.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <mutex>

#include "report/output_file.hpp"
#include "report/shown_text.hpp"

namespace fairfront::cli {

namespace {

std::atomic<std::int64_t> first_interrupt_ms = 0;
std::atomic<bool> saw_closed_pipe = false;

std::recursive_mutex console_mutex;
std::size_t progress_width = 0;  // of the line that is on show

void on_interrupt(int number) {
  // Wrappers such as `timeout` pass on one signal twice, at once; a person is slower.
  constexpr std::int64_t same_keystroke_ms = 50;
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t now_ms = now.tv_sec * 1000 + now.tv_nsec / 1'000'000 + 1;
  std::int64_t first = 0;
  if (!first_interrupt_ms.compare_exchange_strong(first, now_ms) &&
      now_ms - first > same_keystroke_ms) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

void handle(int number, void (*handler)(int)) {
  struct sigaction action {};  // without SA_RESTART, so that a wait for input ends
  action.sa_handler = handler;
  sigaction(number, &action, nullptr);
}

void redraw_progress(const std::string& line) {
  std::fputs(fmt::format("\r{:{}}\r{}", "", progress_width, line).c_str(), stderr);
  progress_width = display_width(line);
}

}  // namespace

std::ostream& standard_output() {
  static DescriptorOutput output("standard output", [] { return STDOUT_FILENO; });
  return output.stream();
}

void print(const std::function<void(std::ostream&)>& write) {
  const std::scoped_lock lock(console_mutex);
  if (progress_width > 0 && isatty(STDOUT_FILENO) != 0) erase_progress();
  write(standard_output());
  standard_output().flush();
}

void tell(std::string_view kind, std::string_view message) {
  const std::scoped_lock lock(console_mutex);
  erase_progress();
  std::fputs(fmt::format("fairfront: {}: {}\n", kind, printable(message)).c_str(), stderr);
}

std::size_t terminal_width() {
  winsize window{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0) return 0;
  return window.ws_col > 0 ? window.ws_col : 80;
}

bool can_show_progress() { return isatty(STDERR_FILENO) != 0; }

void show_progress(const Progress& progress) {
  std::string line = fmt::format("{:.0f} s: {}", progress.seconds, printable(progress.stage));
  if (progress.total > 0) {
    line += fmt::format(", {} of {} ({}%)", progress.done, progress.total,
                        100 * progress.done / progress.total);
  } else if (progress.done > 0) {
    line += fmt::format(", {}", progress.done);
  }
  if (progress.best) line += fmt::format(", best {:.7g}", *progress.best);
  if (progress.bound) line += fmt::format(", bound {:.7g}", *progress.bound);
  // A line that wraps cannot be erased.
  winsize window{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 4;
  const std::scoped_lock lock(console_mutex);
  redraw_progress(shortened(line, known ? window.ws_col - 4U : 76U));
}

void erase_progress() {
  const std::scoped_lock lock(console_mutex);
  if (progress_width > 0) redraw_progress("");
}

void catch_signals() {
  handle(SIGINT, on_interrupt);
  // These two become failed writes, so that a temporary file is still removed.
  handle(SIGPIPE, [](int) { saw_closed_pipe = true; });
  handle(SIGXFSZ, SIG_IGN);
}

bool interrupted() { return first_interrupt_ms != 0; }
bool pipe_closed() { return saw_closed_pipe; }

}  // namespace fairfront::cli
