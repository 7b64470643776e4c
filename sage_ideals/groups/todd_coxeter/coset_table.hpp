// A partial coset table, with Todd and Coxeter's scans and coincidences.
//
// If LABELLED, the subgroup is cyclic, on a word w, and each edge from s to t by x also holds the e with s x = w^e t,
// for fixed representatives. A loop that must be trivial then shows that a power of w is 1, and `order` is their gcd.
#pragma once

#include <cstdlib>
#include <cstring>
#include <new>
#include <numeric>
#include <vector>

#include "../../support/large_array.hpp"
#include "../../support/ticker.hpp"

namespace cosets {

using Word = std::vector<int>;

template <bool LABELLED>
struct Entry {
    int target;
    static constexpr int label = 0;
};

template <>
struct Entry<true> {
    int target, label;
};

struct Full {};      // a coset is needed, and `limit` are alive
struct Overflow {};  // a label has grown too large

template <bool LABELLED>
class CosetTable {
  public:
    using Cell = Entry<LABELLED>;
    struct Edge {
        int coset, column;
    };

    const int columns, limit;
    int top = 1, alive = 1;  // cosets are 1..top, and row 0 is empty
    int64_t order;
    uint64_t defined = 1;
    bool keeps_deductions = false;
    std::vector<Edge> deductions;
    LargeArray<uint32_t> marks;  // bits that a strategy keeps for each coset; they add up in a coincidence
    Ticker tick;

    CosetTable(const std::vector<int>& inverse, int limit, int64_t order)
        : columns(inverse.size()), limit(limit), order(order), inverse(inverse) {
        reserve(64);
        clear(0);
        clear(1);
    }

    Cell& at(int coset, int column) const { return cells.at[size_t(coset) * columns + column]; }
    bool is_alive(int coset) const { return !parents.at[coset].target; }
    int back(int column) const { return inverse[column]; }

    int64_t reduced(int64_t label) const {
        if (order) return label >= order || label < 0 ? (label % order + order) % order : label;
        if (std::abs(label) > INT32_MAX) throw Overflow();
        return label;
    }

    // Make sure of room for so many new cosets. That may renumber all, and so `places`, which then skip dead cosets.
    void make_room(size_t count, std::initializer_list<int*> places) {
        if (top + count < capacity) return;
        if (top - alive > alive / 4) compact(places);
        if (top + count >= capacity * 7 / 8) reserve(std::min(2 * capacity, size_t(limit) * 3 / 2 + 64) + count);
    }

    int define(int coset, int column) {
        if (alive >= limit) throw Full();
        alive++;
        defined++;
        clear(++top);
        tick(8);
        join(coset, column, top, 0);
        return top;
    }

    // Go on with a word from `begin` to `end` between two cosets: front * word = w^label * back. With FILLS, define
    // cosets until it closes. Otherwise return the edge at the front if just two letters are missing.
    template <bool FILLS>
    Edge scan(const int* begin, const int* end, int front, int back, int64_t label = 0) {
        const int *const first = begin, *const last = end;
        for (;;) {
            for (Cell cell; begin < end && (cell = at(front, *begin)).target; begin++) {
                front = cell.target;
                label -= cell.label;
            }
            for (Cell cell; begin < end && (cell = at(back, inverse[end[-1]])).target; end--) {
                back = cell.target;
                label += cell.label;
            }
            if (!FILLS || end - begin < 2) break;
            front = define(front, *begin++);
        }
        tick.work += (begin - first) + (last - end) + 4;
        if (begin == end && front == back) note_trivial(label);
        else if (begin == end) merge(front, back, label);
        else if (end - begin == 1) join(front, *begin, back, label);
        return end - begin == 2 ? Edge{front, *begin} : Edge{0, 0};
    }

    void compact() {
        if (top > alive) compact({});
    }

    int root(int coset) {
        int64_t ignored = 0;
        return find(coset, ignored);
    }

  private:
    std::vector<int> inverse, dying;
    LargeArray<Cell> cells, parents;  // a dead coset s has the parent t, with s = w^label t
    size_t capacity = 0;

    void reserve(size_t count) {
        if (count > INT32_MAX) throw std::bad_alloc();
        cells.resize(count * columns);
        parents.resize(count);
        marks.resize(count);
        capacity = count;
    }

    void clear(int coset) {
        for (int column = 0; column < columns; column++) at(coset, column) = {};
        parents.at[coset] = {};
        marks.at[coset] = 0;
    }

    Cell cell(int target, int64_t label) const {
        if constexpr (LABELLED) return {target, int(reduced(label))};
        else return {target};
    }

    void note_trivial(int64_t power) {
        if (!LABELLED || !power || (order && power % order == 0)) return;
        if ((order = std::gcd(order, power)) > INT32_MAX) throw Overflow();
    }

    void join(int coset, int column, int end, int64_t label) {
        if (LABELLED && coset == end && column == inverse[column]) note_trivial(2 * label);
        at(coset, column) = cell(end, label);
        at(end, inverse[column]) = cell(coset, -label);
        if (keeps_deductions) deductions.push_back({coset, column});
    }

    int find(int coset, int64_t& label) {
        for (Cell up; (up = parents.at[coset]).target; coset = up.target, label += up.label)
            if (const Cell above = parents.at[up.target]; above.target)
                parents.at[coset] = up = cell(above.target, int64_t(up.label) + above.label);
        return coset;
    }

    // Note that first = w^label * second. The later coset dies.
    void equate(int first, int second, int64_t label) {
        int64_t down = 0;
        first = find(first, down);
        second = find(second, label);
        label -= down;
        if (first == second) return note_trivial(label);
        if (first < second) {
            std::swap(first, second);
            label = -label;
        }
        parents.at[first] = cell(second, label);
        marks.at[second] |= marks.at[first];
        alive--;
        dying.push_back(first);
    }

    void merge(int first, int second, int64_t label) {
        dying.clear();
        equate(first, second, label);
        for (size_t i = 0; i < dying.size(); i++) {
            if (i + 8 < dying.size()) __builtin_prefetch(&at(dying[i + 8], 0));
            if (i + 4 < dying.size())
                for (int column = 0; column < columns; column++)
                    __builtin_prefetch(&at(at(dying[i + 4], column).target, 0));
            tick(4 * columns);
            for (int column = 0, dead = dying[i]; column < columns; column++) {
                const Cell old = at(dead, column);
                if (!old.target) continue;
                at(old.target, inverse[column]) = {};
                int64_t down = 0, power = old.label;
                const int from = find(dead, down), to = find(old.target, power);
                power -= down;
                if (const Cell known = at(from, column); known.target) equate(known.target, to, power - known.label);
                else if (const Cell known = at(to, inverse[column]); known.target)
                    equate(from, known.target, power + known.label);
                else join(from, column, to, power);
            }
        }
    }

    // Dead rows are reused by closing the gaps. The order of the cosets stays, which both strategies rely on.
    void compact(std::initializer_list<int*> places) {
        std::vector<int> number(top + 2);
        int count = 0;
        for (int coset = 1; coset <= top + 1; coset++) {
            number[coset] = count + 1;
            count += coset <= top && is_alive(coset);
        }
        for (int* place : places) *place = number[*place];
        for (int coset = 1; coset <= top; coset++) {
            if (!is_alive(coset)) continue;
            for (int column = 0; column < columns; column++) {
                Cell moved = at(coset, column);
                moved.target = number[moved.target];
                at(number[coset], column) = moved;
            }
            marks.at[number[coset]] = marks.at[coset];
        }
        top = count;
        std::memset(static_cast<void*>(parents.at), 0, (top + 1) * sizeof(Cell));
        tick(2 * size_t(top) * columns);
    }
};

}  // namespace cosets
