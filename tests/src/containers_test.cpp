// The containers that large tasks are kept in, against those of the standard library.

#include <gtest/gtest.h>

#include <random>

#include "execution/interner.hpp"
#include "pddl/read/name_table.hpp"
#include "pddl/task.hpp"
#include "support/enum_names.hpp"
#include "support/enum_set.hpp"

namespace snapcheck {
namespace {

/// The same edit for the same dice, on either kind of vector.
template <typename Vector, typename Make>
void edit(Vector& vector, std::minstd_rand dice, Make make) {
  const auto value = make(static_cast<Index>(dice() % 4));
  const auto place = vector.begin() + static_cast<std::ptrdiff_t>(dice() % (vector.size() + 1));
  switch (dice() % 9) {
    case 0: vector.push_back(value); break;
    case 1: vector.push_back(vector.empty() ? value : vector.front()); break;
    case 2: vector.insert(place, dice() % 3, value); break;
    case 3: vector.insert(place, value); break;
    case 4: vector.erase(vector.begin(), place); break;
    case 5: vector.resize(dice() % 9, value); break;
    case 6: vector = Vector(vector.begin(), place); break;
    case 7: vector.reserve(dice() % 9); break;
    default: {
      const Vector moved = std::move(vector);
      vector = {value};
      vector = moved;
    }
  }
}

template <typename T, std::size_t N, typename Make>
void compare_with_vector(Make make) {
  CompactVector<T, N> compact;
  std::vector<T> plain;
  for (unsigned seed = 1; seed < 3000; ++seed) {
    const CompactVector<T, N> compact_before = compact;
    const std::vector<T> plain_before = plain;
    const std::minstd_rand dice(static_cast<unsigned>(mix(0, seed)));
    edit(compact, dice, make);
    edit(plain, dice, make);
    ASSERT_TRUE(std::ranges::equal(compact, plain)) << seed;
    ASSERT_EQ(compact == compact_before, plain == plain_before) << seed;
    ASSERT_EQ(compact < compact_before, plain < plain_before) << seed;
  }
}

TEST(CompactVector, BehavesAsAVectorDoes) {
  compare_with_vector<Index, 2>([](Index number) { return number; });
  compare_with_vector<Type, 1>([](Index number) { return Type(number, number); });
}

TEST(Interner, NumbersKeysAsAMapWould) {
  execution::Interner interner;
  std::map<std::vector<Index>, Index> numbers;
  for (unsigned seed = 1; seed < 20'000; ++seed) {
    std::minstd_rand dice(static_cast<unsigned>(mix(0, seed)));
    std::vector<Index> key(dice() % 4);
    for (Index& word : key) word = static_cast<Index>(dice() % 70);
    const Index number = numbers.try_emplace(key, count_of(numbers)).first->second;
    ASSERT_EQ(interner.intern(key), number);
    ASSERT_TRUE(std::ranges::equal(interner[number], key));
  }
}

TEST(Names, AreFoundWhateverTheirLength) {
  std::vector<Object> objects(3000);
  for (std::size_t i = 0; i < objects.size(); ++i) {
    objects[i].name = std::string(i % 20, 'x') + std::to_string(i) + std::string(i % 3, 'y');
  }
  NameTable table;
  const NameIndex index(objects);
  for (Index i = 0; i < objects.size(); ++i) {
    ASSERT_EQ(table.declare(objects[i].name), std::pair(i, true));
  }
  for (Index i = 0; i < objects.size(); ++i) {
    const std::string& name = objects[i].name;
    ASSERT_EQ(table.declare(name), std::pair(i, false));
    ASSERT_EQ(index.find(name), i);
    ASSERT_EQ(table.find(name + "z"), no_index);
    ASSERT_EQ(index.find("z" + name), no_index);
  }
}

TEST(EnumNames, AreThoseOfTheValuesWithDashes) {
  enum class Meal : std::uint8_t { tea, second_breakfast };
  EXPECT_EQ(enum_names<Meal>, (std::array<std::string_view, 2>{"tea", "second-breakfast"}));
  EXPECT_EQ(named<Meal>("second-breakfast"), Meal::second_breakfast);
  EXPECT_EQ(named<Meal>("second_breakfast"), std::nullopt);
}

TEST(EnumSet, HoldsMoreValuesThanAWordHasBits) {
  enum class Big : std::uint8_t { first, in_second_word = 64, last = 199 };
  using Set = EnumSet<Big, 200>;
  const Set some{Big::last, Big::in_second_word};
  EXPECT_FALSE(some.has(Big::first) || some.empty());
  EXPECT_EQ(Set::first(65) & some, Set{Big::in_second_word});
  EXPECT_EQ(some - Set::first(199), Set{Big::last});
  std::vector<Big> members;
  (some | Set{Big::first}).for_each([&](Big member) { members.push_back(member); });
  EXPECT_EQ(members, (std::vector{Big::first, Big::in_second_word, Big::last}));
}

}  // namespace
}  // namespace snapcheck
