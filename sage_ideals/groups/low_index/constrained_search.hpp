// The search of backtracking.hpp for one index, under constraints. It has two devices of its own.
//
// - A finite subgroup that acts freely has its Cayley graph as each orbit. So all those *blocks* are laid down at the
//   start, and the decision for a new state takes the next block whole. Without such a subgroup, a block is one state.
// - *Anchors* are words that fix the base. Only the states that they fix are rival bases.
#pragma once

#include <memory>
#include <numeric>
#include <utility>

#include "../../support/ticker.hpp"
#include "backtracking.hpp"
#include "cycle_paths.hpp"

namespace low_index {

struct Constraints {
    int n = 0, genus = -1;
    std::vector<int> is_involution;
    std::vector<CycleRule> rules;
    std::vector<Word> contained;
    int rare_rule = -1, rare_length = 0;  // without contained words, the base stands on such a cycle
    Word block_letters;
    std::vector<std::vector<int>> block_rows;  // from 0, in depth-first order
};

template <int WORDS>
struct ConstrainedDecision : Decision<States<WORDS>> {
    Edge anchor_edge = {};  // where an anchor is stuck, if its state is not 0
    typename CyclePaths<WORDS>::Mark mark = {};
};

template <int WORDS>
class ConstrainedSearch : public Backtracking<ConstrainedSearch<WORDS>, ConstrainedDecision<WORDS>> {
    using Level = ConstrainedDecision<WORDS>;
    using Base = Backtracking<ConstrainedSearch, Level>;
    using Base::depth, Base::levels, Base::rivals, Base::stride, Base::state_of, Base::label_of;
    using typename Base::Rival;  // it waits at -1 until its base is known to contain the words
    friend Base;

  public:
    explicit ConstrainedSearch(const Constraints& given)
        : Base(given.is_involution.size(), given.n), given(given), n(given.n),
          block(given.block_rows.empty() ? 1 : given.block_rows[0].size()),
          paths(n, given.is_involution, given.rules, given.genus) {
        for (const Word& word : given.contained) add_anchor(word, 1);
        if (given.rare_rule >= 0) add_anchor(given.rules[given.rare_rule].word, given.rare_length);
        paths.watched_rule = given.rare_rule;
        paths.watched_length = given.rare_length;
        levels[0].states = block;
        is_possible = lay_blocks() && paths.check_all_paths() && settle(levels[0]);
        // A single block may fill the table with no decision. Then its rivals need no comparison, but must be sifted.
        Rival* first = rivals.data();
        auto lacks_words = [&](Rival rival) { return contains_words(rival.base) == NO; };
        if (is_possible)
            levels[0].rivals = std::remove_if(first, first + add_rivals(first, 1, block), lacks_words) - first;
    }

    void export_action(Rebasing& found) override {
        this->write_action(found, paths.column_of_letter);
        found.bases.clear();
        for (int state = 1; state <= n && !given.contained.empty(); state++)
            if (contains_words(state) == YES) found.bases.push_back(state - 1);
    }

    int class_size() const override {
        int bases = 0;
        for (int state = 1; state <= n; state++) bases += contains_words(state) == YES;
        return bases / (1 + levels[depth].rivals);
    }

    bool is_listed(int state) const override { return contains_words(state + 1) == YES && Base::is_listed(state); }

  private:
    struct Anchor {
        Word columns;
        size_t period;  // it must not come back to the base at a smaller multiple of this
        int is_closed;
    };
    enum Answer { NO, YES, NOT_YET };

    const Constraints& given;
    int n, block;
    bool is_possible = false;
    CyclePaths<WORDS> paths;
    std::vector<Anchor> anchors;
    std::vector<Edge> block_tree;  // the edge that reaches each later state of a block, from 0
    Ticker tick;

    void add_anchor(const Word& word, int power) {
        anchors.push_back({{}, word.size(), false});
        while (power--)
            for (int letter : word) anchors.back().columns.push_back(paths.column(letter));
    }

    bool lay_blocks() {
        std::vector<Edge> others;
        std::vector<int> others_ends;
        block_tree.resize(block);
        std::vector<bool> is_reached(block);
        // In a depth-first numbering, some edge from an earlier state reaches each state.
        for (int p = 0; p < block; p++)
            for (size_t x = 0; x < given.block_letters.size(); x++) {
                const int end = given.block_rows[x][p];
                const Edge edge{paths.column(given.block_letters[x]), p};
                if (end > p && !is_reached[end]) {
                    is_reached[end] = true;
                    block_tree[end] = edge;
                } else {
                    others.push_back(edge);
                    others_ends.push_back(end);
                }
            }
        for (int first = 1; first <= n; first += block) {
            for (int p = 1; p < block; p++)
                if (!paths.define(block_tree[p].column, first + block_tree[p].state, first + p, true)) return false;
            for (size_t i = 0; i < others.size(); i++)
                if (!paths.define(others[i].column, first + others[i].state, first + others_ends[i])) return false;
        }
        return true;
    }

    // Follow the anchors from the base, forwards and backwards, and add all that anything forces.
    bool settle(Level& level) {
        tick(paths.letters() * 16);
        if (!paths.deduce()) return false;
        level.anchor_edge.state = 0;
        for (size_t k = 0; k < anchors.size(); k++) {
            Anchor& anchor = anchors[k];
            if (anchor.is_closed) continue;
            const Word& word = anchor.columns;
            size_t begin = 0, end = word.size();
            int front = 1, back = 1;
            tick(end);
            for (int next; begin < end && (next = paths.target(word[begin], front));)
                if (front = next; ++begin < end && front == 1 && begin % anchor.period == 0) return false;
            for (int next; begin < end && (next = paths.target(paths.inverse[word[end - 1]], back)); end--) back = next;
            if (begin == end) {
                if (front != back) return false;
                paths.changes.set(anchor.is_closed, true);
            } else if (begin + 1 == end) {
                if (!paths.define(word[begin], front, back) || !paths.deduce()) return false;
                level.anchor_edge.state = 0;
                k = size_t(-1);
            } else if (!level.anchor_edge.state) {
                level.anchor_edge = {word[begin], front};
            }
        }
        level.mark = paths.mark();
        return true;
    }

    bool start() {
        if (!is_possible) return false;
        paths.undo(levels[0].mark);
        return open(0);
    }

    bool open(int at) {
        Level& level = levels[at];
        level.ends = {};
        level.edge = level.anchor_edge;
        if (!level.edge.state && !paths.choose(level.states, level.edge))
            return level.states == n && paths.faces.has_genus();
        const auto& free_ends = paths.free_states[paths.inverse[level.edge.column]];
        level.ends = free_ends & States<WORDS>::up_to(level.states);
        paths.keep_on_face(level.edge, level.ends);
        if (level.states < n) level.ends.insert(level.states + 1);
        return false;
    }

    bool decide(int at, int end) {
        Level &level = levels[at], &next = levels[at + 1];
        const bool is_new = end > level.states;
        paths.undo(level.mark);
        paths.watched.clear();
        level.end = end;
        next.states = level.states + is_new * block;
        return paths.define(level.edge.column, level.edge.state, end, is_new) && settle(next) && may_be_best(at);
    }

    Answer contains_words(int base) const {
        Answer answer = YES;
        for (size_t k = 0; k < given.contained.size(); k++) {
            int state = base;
            for (size_t i = 0; state && i < anchors[k].columns.size(); i++)
                state = paths.target(anchors[k].columns[i], state);
            if (state && state != base) return NO;
            if (!state) answer = NOT_YET;
        }
        return answer;
    }

    void label_block(uint16_t* state, uint16_t* label, int first, int reached) const {
        state[first] = reached;
        label[reached] = first;
        for (int p = 1; p < block; p++) {
            state[first + p] = paths.target(block_tree[p].column, state[first + block_tree[p].state]);
            label[state[first + p]] = first + p;
        }
    }

    int target(int column, int state) const { return paths.target(column, state); }

    void number(uint16_t* state, uint16_t* label, int theirs, int reached, bool is_new) const {
        if (is_new) label_block(state, label, theirs, reached);
    }

    // Write the bases that have just become rivals, given the states that are new, and return how many they are.
    int add_rivals(Rival* added, int first, int last) {
        int count = 0;
        auto add = [&](int base) {
            if (base == 1) return;
            added[count++] = {base, given.contained.empty() ? 0 : -1};
            label_block(&state_of[base * stride], &label_of[base * stride], 1, base);
        };
        if (given.rare_rule >= 0) std::for_each(paths.watched.begin(), paths.watched.end(), add);
        else
            for (int base = first; base <= last; base++) add(base);
        return count;
    }

    bool may_be_best(int at) {
        Rival *waiting = &rivals[at * stride], *kept = waiting + stride;
        int count = levels[at].rivals;
        count += add_rivals(waiting + count, levels[at].states + 1, levels[at + 1].states);
        for (int i = 0; i < count; i++) {
            auto [base, k] = waiting[i];
            if (k < 0) {
                const Answer answer = contains_words(base);
                if (answer == NOT_YET) *kept++ = waiting[i];
                if (answer != YES) continue;
                k = 0;
            }
            const int difference = this->compare(base, k, at);
            if (difference < 0) return false;
            *kept = {base, k};
            kept += !difference;
        }
        levels[at + 1].rivals = kept - (waiting + stride);
        return true;
    }
};

// One search for each index in turn. The first step of a path chooses among them, from 1.
class SearchByIndex : public Search {
  public:
    explicit SearchByIndex(const std::vector<Constraints>& each) : each(each) {}

    void enter(const std::vector<int>& path) override {
        is_at_root = path.empty();
        next = 0;
        last = is_at_root ? each.size() : 0;
        if (!is_at_root) begin(path[0] - 1, {path.begin() + 1, path.end()});
        is_running = !is_at_root;
    }

    void descend(int end) override { is_at_root ? enter({end}) : inner->descend(end); }

    std::vector<int> children() override {
        if (!is_at_root) return inner->children();
        std::vector<int> all(each.size());
        std::iota(all.begin(), all.end(), 1);
        return all;
    }

    Status advance() override {
        const Status status = is_running ? inner->advance() : FINISHED;
        if (is_running) visited += std::exchange(inner->visited, 0);
        if (status != FINISHED) {
            states = inner->states;
            return status;
        }
        if ((is_running = next < last)) begin(next++, {});
        return is_running ? PAUSED : FINISHED;
    }

    void export_action(Rebasing& found) override { inner->export_action(found); }
    int class_size() const override { return inner->class_size(); }
    bool is_listed(int state) const override { return inner->is_listed(state); }

  private:
    std::vector<Constraints> each;
    std::unique_ptr<Search> inner;
    size_t current = SIZE_MAX, next = 0, last = 0;
    bool is_at_root = false, is_running = false;

    void begin(size_t number, const std::vector<int>& path) {
        if (number != current) {
            const Constraints& given = each.at(number);
            if (given.n < 64) inner.reset(new ConstrainedSearch<1>(given));
            else if (given.n < 256) inner.reset(new ConstrainedSearch<4>(given));
            else inner.reset(new ConstrainedSearch<(MOST_STATES + 1) / 64>(given));
        }
        current = number;
        inner->enter(path);
    }
};

}  // namespace low_index
