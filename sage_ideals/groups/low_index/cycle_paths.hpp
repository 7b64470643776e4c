// A partial table, with the open paths and closed cycles of some words in it, and all that their lengths force.
//
// A *dart* is a state together with a place in a word. Each edge links darts into paths, and only the two ends of a
// path know each other, so a link takes constant time. All changes go on trails, which `undo` plays back.
#pragma once

#include <deque>

#include "faces.hpp"
#include "problem.hpp"

namespace low_index {

struct CycleRule {
    Word word;
    std::vector<int> most;  // for each length of cycle, how many there may be
};

template <int WORDS>
class CyclePaths {
  public:
    struct Mark {
        size_t edges, links, changes;
    };

    int columns = 0;
    std::vector<int> inverse, column_of_letter;
    std::vector<States<WORDS>> free_states;
    IntegerTrail changes;
    Faces faces;
    int watched_rule = -1, watched_length = 0;
    std::vector<int>
        watched;  // the states on the cycles of that word and length that have closed; the caller clears it

    CyclePaths(int n, const std::vector<int>& is_involution, const std::vector<CycleRule>& given, int genus)
        : faces(is_involution.size(), n, genus, changes), n(n), shift(32 - __builtin_clz(n)), weights(n) {
        for (size_t x = 0; x < is_involution.size(); x++) {
            column_of_letter.push_back(columns);
            for (int side = 0; side < 2 - is_involution[x]; side++) {
                inverse.push_back(columns + (is_involution[x] ? 0 : 1 - side));
                signed_letter.push_back(2 * x + side);
            }
            columns = inverse.size();
        }
        uses.resize(columns);
        free_states.assign(columns, States<WORDS>::up_to(n));
        table.resize(columns << shift);
        for (const CycleRule& rule : given) add_rule(rule);
        darts.resize(column_of_row.size() << shift);
        for (size_t dart = 0; dart < darts.size(); dart++) darts[dart] = {int(dart), 0};
        links.resize(2 * darts.size());
        defined.resize(columns * n);
        changes.reserve(4 * darts.size() + 40 * columns * size_t(n));
    }

    int column(int letter) const {
        return letter & 1 ? inverse[column_of_letter[letter / 2]] : column_of_letter[letter / 2];
    }
    int target(int column, int state) const { return table[column << shift | state]; }
    size_t letters() const { return column_of_row.size(); }
    Mark mark() const { return {edge_count, link_count, changes.size()}; }

    void undo(Mark mark) {
        while (edge_count > mark.edges) {
            auto [column, state, end] = defined[--edge_count];
            table[column << shift | state] = table[inverse[column] << shift | end] = 0;
            free_states[column].insert(state);
            free_states[inverse[column]].insert(end);
        }
        while (link_count > mark.links) {
            link_count--;
            darts[links[link_count].dart] = links[link_count].before;
        }
        changes.undo(mark.changes);
        forced.clear();
    }

    // Add an edge, which `joins` two components or else lies within one. What it forces waits for `deduce`.
    bool define(int column, int state, int end, bool joins = false) {
        const int back = inverse[column];
        if (target(column, state) | target(back, end)) return target(column, state) == end;
        table[column << shift | state] = end;
        table[back << shift | end] = state;
        free_states[column].remove(state);
        free_states[back].remove(end);
        defined[edge_count++] = {column, state, end};
        const bool is_own_reverse = back == column && state == end;
        if (!link_all(column, state, end) || (!is_own_reverse && !link_all(back, end, state))) return false;
        if (!faces.is_on) return true;
        const int letter = signed_letter[column];
        return faces.join(letter, state, end, joins) &&
               (back != column || is_own_reverse || faces.join(letter, end, state, false));
    }

    bool deduce() {
        for (size_t i = 0; i < forced.size(); i++)
            if (!define(forced[i].column, forced[i].state, forced[i].end)) return false;
        forced.clear();
        return true;
    }

    bool check_all_paths() {
        for (Rule& rule : rules)
            if (!check_paths(rule)) return false;
        return true;
    }

    // Choose the undefined edge, among the first `states`, at which the paths are nearest to their end.
    bool choose(int states, Edge& edge) const {
        float best = -1;
        for (int column = 0; column < columns; column++) {
            auto open = free_states[column] & States<WORDS>::up_to(states);
            const float factor = weights.of_free_places[free_states[column].count()];
            for (int state; (state = open.first()); open.remove(state)) {
                uint32_t sum = 0;
                for (const Use& use : uses[column]) sum += weight(*use.rule, darts[use.from | state].length);
                for (const Use& use : uses[inverse[column]]) sum += weight(*use.rule, darts[use.to | state].length);
                const float score = float(sum) * factor;
                if (score > best || (score == best && state < edge.state)) {
                    best = score;
                    edge = {column, state};
                }
            }
        }
        return best >= 0;
    }

    // Remove the ends at which the edge would raise the genus past the one wanted.
    void keep_on_face(Edge edge, States<WORDS>& ends) const {
        if (!faces.is_saturated()) return;
        States<WORDS> reachable;
        faces.each_partner(signed_letter[edge.column], edge.state, [&](int state) { reachable.insert(state); });
        ends = ends & reachable;
    }

  private:
    struct Rule {
        int letters, first_row;
        int longest;  // the letters in the longest cycle that is still allowed
        int slack;    // how many more darts may lie on paths that are too long for a fixed point
        bool is_mostly_fixed;
        std::vector<int> left;
    };
    struct Use {  // a place of a column in a word, as the rows of darts before and after it
        int from, to;
        Rule* rule;
    };
    struct Dart {
        int other_end, length;
    };
    struct Link {
        int dart;
        Dart before;
    };
    struct Defined {
        int column, state, end;
    };

    int n, shift;
    Weights weights;
    std::deque<Rule> rules;
    std::vector<std::vector<Use>> uses;
    std::vector<int> column_of_row, signed_letter;
    std::vector<uint16_t> table;
    std::vector<Dart> darts;
    std::vector<Link> links;
    std::vector<Defined> defined, forced;
    size_t edge_count = 0, link_count = 0;

    void add_rule(const CycleRule& given) {
        const int letters = given.word.size(), first = column_of_row.size();
        int longest = 0;
        long long moved = 0;
        for (int length = 1; length <= n; length++)
            if (given.most[length]) {
                longest = length;
                moved += (length > 1) * length * given.most[length];
            }
        // With room for every state, the slack never runs out, and is not followed.
        const int slack = moved < n ? moved * letters : UNLIMITED;
        rules.push_back({letters, first, longest * letters, slack, 2 * moved < n, given.most});
        for (int i = 0; i < letters; i++) {
            column_of_row.push_back(column(given.word[i]));
            uses[column_of_row.back()].push_back(
                {(first + i) << shift, (first + (i + 1) % letters) << shift, &rules.back()});
        }
    }

    static constexpr int UNLIMITED = 1 << 30;

    // Return the most letters that the cycle through a path can have.
    static int bound(const Rule& rule, int length) {
        return length < rule.letters && rule.slack < rule.letters ? rule.letters : rule.longest;
    }

    uint32_t weight(const Rule& rule, int length) const {
        const int gap = (rule.is_mostly_fixed && length < rule.letters ? rule.letters : bound(rule, length)) - length;
        return weights.of_gap[std::clamp(gap, 2, Weights::LONGEST_GAP)];
    }

    int state_of(int dart) const { return dart & ((1 << shift) - 1); }

    bool check_path(const Rule& rule, int tail, int head, int length) {
        const int gap = bound(rule, length) - length;
        if (gap == 1) forced.push_back({column_of_row[head >> shift], state_of(head), state_of(tail)});
        return gap > 0;
    }

    // A bound has dropped. An edge may be in the table and not yet linked; its paths are checked when it is.
    bool check_paths(const Rule& rule) {
        for (int row = rule.first_row; row < rule.first_row + rule.letters; row++) {
            auto open = free_states[column_of_row[row]];
            for (int state; (state = open.first()); open.remove(state)) {
                const int head = row << shift | state;
                if (!check_path(rule, darts[head].other_end, head, darts[head].length)) return false;
            }
        }
        return true;
    }

    bool close(Rule& rule, int dart, int letters) {
        const int length = letters / rule.letters;
        if (!rule.left[length]) return false;
        changes.set(rule.left[length], rule.left[length] - 1);
        if (length == watched_length && &rule == &rules[watched_rule]) watch(rule, dart, letters);
        if (rule.left[length] || letters < rule.longest) return true;
        int longest = length;
        while (longest && !rule.left[longest]) longest--;
        changes.set(rule.longest, longest * rule.letters);
        return check_paths(rule);
    }

    void watch(const Rule& rule, int dart, int letters) {
        for (int place = (dart >> shift) - rule.first_row, state = state_of(dart); letters--;) {
            if (!place) watched.push_back(state);
            state = target(column_of_row[rule.first_row + place], state);
            if (++place == rule.letters) place = 0;
        }
    }

    bool link_all(int column, int state, int end) {
        for (const Use& use : uses[column]) {
            Rule& rule = *use.rule;
            const Dart before = darts[use.from | state], after = darts[use.to | end];
            if (before.other_end == (use.to | end)) {
                if (!close(rule, use.to | end, before.length + 1)) return false;
                continue;
            }
            const int tail = before.other_end, head = after.other_end, length = before.length + 1 + after.length;
            if (length >= rule.longest) return false;
            links[link_count++] = {tail, darts[tail]};
            links[link_count++] = {head, darts[head]};
            darts[tail] = {head, length};
            darts[head] = {tail, length};
            if (rule.slack != UNLIMITED && length >= rule.letters && !spend_slack(rule, before.length, after.length))
                return false;
            if (!check_path(rule, tail, head, length)) return false;
        }
        return true;
    }

    bool spend_slack(Rule& rule, int first, int second) {
        const int before = rule.slack;
        changes.set(rule.slack,
                    before - (first < rule.letters ? first + 1 : 0) - (second < rule.letters ? second + 1 : 0));
        return rule.slack >= 0 && (rule.slack >= rule.letters || before < rule.letters || check_paths(rule));
    }
};

}  // namespace low_index
