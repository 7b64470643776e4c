// What every construction of an automaton needs: a budget, and numbers for the states that it meets.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "../../support/ticker.hpp"

namespace automatic {

using Letter = char16_t;
using Word = std::u16string;  // of letters from 0; a letter's inverse is another letter, or itself

struct Exhausted {};

struct Meter : Ticker {
    uint64_t allowed = UINT64_MAX, room = UINT64_MAX;  // steps in all, and integers in one table

    void operator()(uint64_t steps) {
        Ticker::operator()(steps);
        if (work > allowed) throw Exhausted();
    }
    void hold(size_t integers) const {
        if (integers > room) throw Exhausted();
    }
};

inline uint64_t mixed(uint64_t hash, uint64_t more) {
    hash = (hash ^ more) * 0x9E3779B97F4A7C15ull;
    return hash ^ hash >> 29;
}

// Numbers from 0 for things that their owner keeps, and tells apart.
class Slots {
  public:
    int size = 0;

    template <class IsIt>
    int number(uint64_t hash, IsIt is_it) {
        if (2 * size_t(size) >= slots.size()) grow();
        const uint32_t mark = hash >> 32;
        for (size_t i = mark & (slots.size() - 1);; i = (i + 1) & (slots.size() - 1)) {
            Slot& slot = slots[i];
            if (slot.number < 0) slot = {mark, size++};
            else if (slot.mark != mark || !is_it(slot.number)) continue;
            return slot.number;
        }
    }

    // Start again, for at most so many things.
    void clear(size_t most = INT32_MAX) {
        size_t room = 64;
        while (room < 2 * most && room < slots.size()) room *= 2;
        size = 0;
        slots.assign(room, Slot());
    }

  private:
    struct Slot {
        uint32_t mark = 0;
        int number = -1;
    };
    std::vector<Slot> slots = std::vector<Slot>(64);

    void grow() {
        std::vector<Slot> larger(2 * slots.size());
        for (const Slot& slot : slots) {
            size_t i = slot.mark & (larger.size() - 1);
            while (slot.number >= 0 && larger[i].number >= 0) i = (i + 1) & (larger.size() - 1);
            if (slot.number >= 0) larger[i] = slot;
        }
        slots.swap(larger);
    }
};

struct Keys {
    std::vector<uint64_t> keys;

    int number(uint64_t key) {
        const int found = slots.number(mixed(mixed(1, key), 1), [&](int other) { return keys[other] == key; });
        if (size_t(found) == keys.size()) keys.push_back(key);
        return found;
    }

  private:
    Slots slots;
};

template <class Item>
struct Span {
    const Item *first, *last;

    const Item* begin() const { return first; }
    const Item* end() const { return last; }
    size_t size() const { return last - first; }
};

class Subsets {
  public:
    int size() const { return slots.size; }
    size_t entries() const { return members.size() + 6 * starts.size(); }

    // A later call of number() spoils the span.
    Span<int> operator[](int i) const { return {members.data() + starts[i], members.data() + starts[i + 1]}; }

    // The set is sorted in place, and loses its repeats.
    int number(std::vector<int>& set) {
        if (!std::is_sorted(set.begin(), set.end())) std::sort(set.begin(), set.end());
        set.erase(std::unique(set.begin(), set.end()), set.end());
        uint64_t hash = 1;
        for (int member : set) hash = mixed(hash, member);
        const int found = slots.number(mixed(hash, 1), [&](int other) {
            return std::equal(set.begin(), set.end(), (*this)[other].begin(), (*this)[other].end());
        });
        if (size_t(found) + 1 == starts.size()) {
            members.insert(members.end(), set.begin(), set.end());
            starts.push_back(members.size());
        }
        return found;
    }

  private:
    Slots slots;
    std::vector<int> members;
    std::vector<size_t> starts{0};
};

}  // namespace automatic
