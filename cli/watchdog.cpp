#include "watchdog.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <ctime>
#include <limits>
#include <utility>

#include "console.hpp"

namespace fairfront::cli {

namespace {

constexpr double least_grace_seconds = 2;
constexpr double longest_grace_seconds = 60;
constexpr suseconds_t tick_microseconds = 100'000;

// Set before the first tick, and never freed, so that a tick may come at any time.
struct Orders {
  double start;
  double deadline;
  LastWords if_late;
  LastWords if_interrupted;
  int exit_code;
};
const Orders* orders = nullptr;

std::atomic<double> overdue_since = 0;
std::atomic<int> overdue_ticks = 0;
std::atomic<double> grace_seconds = 0;
std::atomic<bool> has_answered = false;

double monotonic_seconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

void write_all(int descriptor, const std::string& text) {
  [[maybe_unused]] const ssize_t written = ::write(descriptor, text.data(), text.size());
}

void on_tick(int /*signal*/) {
  const double now = monotonic_seconds();
  if (!interrupted() && now < orders->deadline) return;
  if (grace_seconds == 0) {
    grace_seconds = std::clamp(now - orders->start, least_grace_seconds, longest_grace_seconds);
  }
  const int ticks = overdue_ticks++;
  if (ticks == 0) overdue_since = now;
  // Many threads tick faster than the clock, and a busy machine slower.
  if (std::min(now - overdue_since, 1e-6 * ticks * tick_microseconds) < grace_seconds) return;
  const LastWords& words = now < orders->deadline ? orders->if_interrupted : orders->if_late;
  if (!has_answered) write_all(STDOUT_FILENO, words.answer);
  write_all(STDERR_FILENO, words.message);
  ::_exit(orders->exit_code);
}

}  // namespace

void start_watchdog(std::optional<double> seconds_left, LastWords if_late, LastWords if_interrupted,
                    int exit_code) {
  const double now = monotonic_seconds();
  orders = new Orders{now, now + seconds_left.value_or(std::numeric_limits<double>::infinity()),
                      std::move(if_late), std::move(if_interrupted), exit_code};
  struct sigaction action {};
  action.sa_handler = on_tick;
  action.sa_flags = SA_RESTART;
  sigaction(SIGVTALRM, &action, nullptr);
  const itimerval period{{0, tick_microseconds}, {0, tick_microseconds}};
  setitimer(ITIMER_VIRTUAL, &period, nullptr);
}

void feed_watchdog() {
  has_answered = true;
  overdue_ticks = 0;
}

}  // namespace fairfront::cli
