// Two orders in which to define cosets. Each loses to the other by a factor of ten somewhere, so the caller runs both
// in turns.
#pragma once

#include <algorithm>
#include <memory>
#include <set>

#include "../../core/graphs/depth_first.hpp"
#include "../low_index/problem.hpp"
#include "coset_table.hpp"

namespace cosets {

struct Enumeration {
    enum Status { RUNNING, COMPLETE, FULL, OVERFLOWED };

    virtual ~Enumeration() = default;
    virtual Status run(uint64_t steps) = 0;
    virtual int alive() const = 0;
    virtual uint64_t steps() const = 0;
    virtual uint64_t steps_per_coset() const = 0;
    virtual int64_t order() const = 0;  // of the word w, or 0 if none is known
    virtual void follow(const Word& word) = 0;
    virtual bool fixes_base(const Word& word) const = 0;  // as far as the table shows
    // Write the canonical table: of the trivial subgroup if the edges are labelled.
    virtual void write(int* entries) = 0;
};

// The shortest word of which this one is a power has so many letters.
inline size_t period_of(const Word& word) {
    for (size_t period = 1;; period++)
        if (word.size() % period == 0 && std::equal(word.begin() + period, word.end(), word.begin())) return period;
}

template <bool LABELLED>
class Strategy : public Enumeration {
  public:
    Strategy(const low_index::Problem& problem, const std::vector<Word>& generators, int limit, int64_t order)
        : problem(problem), table(problem.inverse, limit, order) {
        for (const Word& word : generators) subgroup.push_back(problem.columns_of(word));
        for (const Word& word : problem.relators) row_room += word.size();
    }

    Status run(uint64_t steps) override {
        try {
            for (; next_generator < subgroup.size(); next_generator++) {
                const Word& word = subgroup[next_generator];
                table.make_room(word.size(), {});
                table.template scan<true>(word.data(), word.data() + word.size(), 1, 1, LABELLED);
                after_generator();
            }
            return advance(table.tick.work + steps) ? COMPLETE : RUNNING;
        } catch (Full) {
            return FULL;
        } catch (Overflow) {
            return OVERFLOWED;
        }
    }

    int alive() const override { return table.alive; }
    uint64_t steps() const override { return table.tick.work; }
    uint64_t steps_per_coset() const override { return table.tick.work / table.defined; }
    int64_t order() const override { return table.order; }

    void follow(const Word& word) override {
        table.make_room(word.size(), {});
        int coset = 1;
        for (int column : problem.columns_of(word))
            if (table.alive < table.limit)
                coset = table.at(coset, column).target ? table.at(coset, column).target : table.define(coset, column);
    }

    bool fixes_base(const Word& word) const override {
        const Word columns = problem.columns_of(word);
        int coset = 1;
        for (int column : columns) coset = table.at(coset, column).target;
        return coset == 1;
    }

    void write(int* entries) override {
        table.compact();
        Cosets cosets{table, problem.column_of_letter.data(), unsigned(LABELLED ? table.order : 1), 0};
        while (1u << cosets.shift < cosets.order) cosets.shift++;
        const size_t bound = size_t(table.top + 1) << cosets.shift;
        if (bound > INT32_MAX) throw std::bad_alloc();
        write_depth_first(bound, problem.letters, 1 << cosets.shift, cosets, entries, size_t(table.top) * cosets.order);
    }

  protected:
    // The state for w^e * s has s in its high bits and e in its low ones.
    struct Cosets {
        const CosetTable<LABELLED>& table;
        const int* column;
        unsigned order, shift;

        int operator()(int state, int letter) const {
            const auto cell = table.at(state >> shift, column[letter]);
            if (!LABELLED) return cell.target;
            const unsigned power = (state & ((1 << shift) - 1)) + table.reduced(cell.label);
            return cell.target << shift | (power >= order ? power - order : power);
        }
        void prefetch(int state) const { __builtin_prefetch(&table.at(state >> shift, 0)); }
    };

    low_index::Problem problem;
    CosetTable<LABELLED> table;
    std::vector<Word> subgroup;
    size_t next_generator = 0, row_room = table.columns;
    int next = 1;  // the earlier cosets are done

    virtual bool advance(uint64_t until) = 0;
    virtual void after_generator() {}
};

// Haselgrove, Leech and Trotter: close each relator at each coset in turn, with as many new cosets as that takes.
template <bool LABELLED>
class Hlt : public Strategy<LABELLED> {
    using Base = Strategy<LABELLED>;
    using Base::problem, Base::table, Base::next;

  public:
    template <class... Arguments>
    explicit Hlt(const Arguments&... arguments) : Base(arguments...) {
        // A power, or a word that is its own inverse turned round, is the same cycle from several of its cosets.
        for (const Word& word : problem.relators) {
            const size_t period = period_of(word);
            Word back(word.rbegin(), word.rbegin() + period), twice(word.begin(), word.begin() + period);
            for (int& column : back) column = problem.inverse[column];
            twice.insert(twice.end(), word.begin(), word.begin() + period);
            const size_t mirror =
                period > 1000 ? period
                              : std::search(twice.begin(), twice.end(), back.begin(), back.end()) - twice.begin();
            repeats.emplace_back();
            for (size_t i = 0; i < word.size() && repeats.size() <= 32 && (period < word.size() || mirror < period);
                 i++)
                repeats.back().push_back(i % period == 0 || i % period == mirror);
        }
    }

  private:
    std::vector<std::vector<char>> repeats;

    template <bool FILLS>
    void scan_relators(int coset) {
        for (size_t k = 0; k < problem.relators.size() && table.is_alive(coset); k++) {
            const Word& word = problem.relators[k];
            if (k < 32 && table.marks.at[coset] >> k & 1) continue;
            table.template scan<FILLS>(word.data(), word.data() + word.size(), coset, coset);
            if (!FILLS || repeats[k].empty()) continue;
            for (int i = 0, along = table.root(coset); i < int(word.size()); along = table.at(along, word[i++]).target)
                table.marks.at[along] |= uint32_t(repeats[k][i]) << k;
            table.tick(word.size());
        }
    }

    bool advance(uint64_t until) override {
        while (next <= table.top) {
            if (table.tick.work > until) return false;
            table.make_room(this->row_room, {&next});
            if (next > table.top) break;
            try {
                scan_relators<true>(next);
                for (int column = 0; column < table.columns && table.is_alive(next); column++)
                    if (!table.at(next, column).target) table.define(next, column);
                next++;
                table.tick();
            } catch (Full) {
                // Look ahead, with no new cosets. Unless that frees a fair share, it would soon be needed again.
                for (int coset = next; coset <= table.top; coset++) {
                    scan_relators<false>(coset);
                    table.tick();
                }
                if (table.limit - table.alive <= table.limit / 16) throw;
            }
        }
        return true;
    }
};

// Felsch: draw all consequences of each edge before the next is defined. As in Havas's ACE, an edge that would close a
// relator is preferred.
template <bool LABELLED>
class Felsch : public Strategy<LABELLED> {
    using Base = Strategy<LABELLED>;
    using Base::problem, Base::table, Base::next;
    using Edge = typename CosetTable<LABELLED>::Edge;

  public:
    template <class... Arguments>
    explicit Felsch(const Arguments&... arguments) : Base(arguments...), through(table.columns) {
        table.keeps_deductions = true;
        for (const Word& word : problem.relators) {
            Word back(word.rbegin(), word.rend());
            for (int& column : back) column = problem.inverse[column];
            const size_t period = period_of(word);
            for (const Word* each : {&word, const_cast<const Word*>(&back)}) {
                Word twice = *each;
                twice.insert(twice.end(), each->begin(), each->end());
                const bool is_repeated = each == &back && period <= 1000 &&
                                         std::search(doubled.back().begin(), doubled.back().end(), back.begin(),
                                                     back.begin() + period) != doubled.back().end();
                if (is_repeated) continue;
                const int* letters = doubled.emplace_back(std::move(twice)).data();
                for (size_t i = 0; i < period; i++)
                    through[letters[i]].push_back({letters + i + 1, letters + i + word.size()});
            }
        }
    }

  private:
    struct Rest {
        const int *begin, *end;
    };
    static constexpr unsigned GAPS = 256;

    std::vector<Word> doubled;               // each relator and its inverse, twice over
    std::vector<std::vector<Rest>> through;  // what follows each column in their rotations
    Edge gaps[GAPS];
    unsigned first_gap = 0, last_gap = 0;
    int column = 0;

    // Room for the next generator may renumber the cosets, and so spoil the gaps.
    void after_generator() override {
        deduce();
        if (this->next_generator + 1 < this->subgroup.size()) first_gap = last_gap = 0;
    }

    void deduce() {
        while (!table.deductions.empty()) {
            const auto [coset, by] = table.deductions.back();
            table.deductions.pop_back();
            for (const Rest& rest : through[by]) {
                const auto cell = table.at(coset, by);
                if (!table.is_alive(coset) || !cell.target) break;
                const Edge gap =
                    table.template scan<false>(rest.begin, rest.end, cell.target, coset, -int64_t(cell.label));
                gaps[last_gap % GAPS] = gap;
                last_gap += gap.coset != 0;
            }
            table.tick();
        }
    }

    bool define_at_gap() {
        // The rows must keep being filled in order, or the enumeration might never end.
        if (int64_t(next - 1) * (5 * (table.columns + 2) / 4) < table.top) return false;
        for (first_gap = std::max(first_gap, last_gap - std::min(last_gap, GAPS - 1)); first_gap < last_gap;) {
            const Edge gap = gaps[first_gap++ % GAPS];
            if (table.is_alive(gap.coset) && !table.at(gap.coset, gap.column).target)
                return table.define(gap.coset, gap.column);
        }
        first_gap = last_gap = 0;
        return false;
    }

    bool advance(uint64_t until) override {
        for (;;) {
            deduce();
            while (next <= table.top && (!table.is_alive(next) || table.at(next, column).target))
                if (!table.is_alive(next) || ++column == table.columns) {
                    next++;
                    column = 0;
                }
            if (next > table.top) return true;
            if (table.tick.work > until) return false;
            const int before = table.top;
            table.make_room(1, {&next});
            if (table.top != before) first_gap = last_gap = 0;
            if (!define_at_gap()) table.define(next, column);
        }
    }
};

// With `is_labelled`, the subgroup has one generator, whose order divides `order`.
inline Enumeration* new_enumeration(int g, const std::vector<Word>& relators, const std::vector<Word>& generators,
                                    int limit, bool is_felsch, bool is_labelled, int64_t order) {
    const low_index::Problem problem(g, relators, 0);
    if (is_felsch && is_labelled) return new Felsch<true>(problem, generators, limit, order);
    if (is_felsch) return new Felsch<false>(problem, generators, limit, order);
    if (is_labelled) return new Hlt<true>(problem, generators, limit, order);
    return new Hlt<false>(problem, generators, limit, order);
}

}  // namespace cosets
