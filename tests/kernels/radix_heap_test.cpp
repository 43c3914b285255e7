#include "kernels/radix_heap.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/random.hpp"

namespace fairfront {
namespace {

struct Numbered {
  std::int64_t cost;
  int number;
  [[nodiscard]] std::int64_t key() const { return cost; }
};

TEST(RadixHeap, GivesOutWhatASortedSetDoes) {
  Random random(1);
  RadixHeap<Numbered> heap;
  for (const int spread : {1, 70, 5000, 1 << 30}) {
    heap.clear();
    std::set<std::pair<std::int64_t, int>> waiting;
    std::int64_t last = 0;
    for (int step = 0; step < 20'000; ++step) {
      ASSERT_EQ(heap.empty(), waiting.empty());
      if (waiting.empty() || !random.one_in(step % 4000 < 2000 ? 50 : 2)) {
        const Numbered item{last + random.between(0, spread), step};
        heap.push(item);
        waiting.emplace(item.cost, item.number);
        continue;
      }
      last = waiting.begin()->first;
      std::vector<Numbered> taken;
      const bool all_ties = random.one_in(20);
      if (all_ties) {
        heap.pop_ties(taken);
      } else {
        taken.push_back(heap.pop());
      }
      for (const Numbered& item : taken) ASSERT_EQ(waiting.erase({last, item.number}), 1);
      ASSERT_TRUE(!all_ties || waiting.empty() || waiting.begin()->first > last);
    }
  }
}

}  // namespace
}  // namespace fairfront
