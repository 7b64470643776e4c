// The paper's table, for both sides and filled on demand: the normal forms of u x and of x u, for a normal word u.
//
// Only normal words are ever stored, as a tree. If u = y v then u x = y (v x), and if u = v z then x u = (x v) z. So
// each row is one shorter row times a letter, whatever the size of the relation behind it, as in the algorithm of
// Faugere, Gianni, Lazard and Mora. What a row needs first goes on a stack, so that nothing recurses along a word.
#pragma once

#include <climits>
#include <new>
#include <unordered_map>

#include "../../core/linear/sparse_echelon.hpp"

namespace groebner {

using namespace linear;

// An image is a word if it is positive, and the number of a row if it is negative. Zero means that it is not known.
using Image = int;
using Letters = std::vector<int>;
struct OutOfSteps {};

// A word stops being normal when it, its prefix or its suffix becomes a leading word. To keep proofs there are also
// marked words, of degree -1, which nothing rewrites: they begin at a root of their own, one for each relation.
struct Word {
    int prefix, suffix, degree;  // less the last letter, and less the first
    uint16_t first, last : 15, is_normal : 1;
};

// What replaces a word: its product with a letter, or its normal form.
enum Map { RIGHT, LEFT, NORMAL };

template <class Rows>
class WordTable {
  public:
    using Vector = typename Rows::Vector;
    static constexpr Image ONE = 1, ZERO = -1;

    Rows field;
    std::vector<Word> words{{}, {0, 0, 0, 0, 0, true}};

    WordTable(Ticker& ticker, const Field& over, const std::vector<int>& weights, size_t room)
        : field(ticker, over), ticker(ticker), weights(weights), letters(weights.size()), room(room), pivots(field) {
        pivots.after_refresh = [this] {
            turn.kept += this->ticker.work - std::exchange(last_refresh, this->ticker.work);
            pause_if_due();
        };
        for (auto& side : blocks) side.resize(2);
        slots.resize(letters);  // block 0 stays empty: it is that of every word that has none
    }

    const Vector& row(Image image) const { return rows[-image]; }
    Vector vector_of(Image image) const { return image > 0 ? Vector{{{image, 1}}} : row(image); }

    Image image(Map map, int word, int letter = 0) {
        Image result;
        for (size_t floor = tasks.size(); !(result = known(map, word, letter));) work(floor);
        return result;
    }
    Vector apply(Map map, const Vector& v, int letter = 0) {
        for (size_t floor = tasks.size(); !gather(map, v, letter);) work(floor);
        return substituted(v);
    }
    Vector combination(const Vector& coefficients, std::vector<Vector> summands) {
        return field.substituted(coefficients, words.size(),
                                 [&](size_t i) { return Substitute<Vector>{&summands[i], 0}; });
    }
    Vector difference(Vector left, Vector right) {
        std::vector<Vector> both(2);
        both[0] = std::move(left);
        both[1] = std::move(right);
        return combination({{{0, 1}, {0, field.negative(1)}}}, std::move(both));
    }

    // For a caller that puts off some products.
    size_t place_of(Map side, int word, int letter) {
        slot(side, word, letter);
        return blocks[side][word] * letters + letter;
    }
    bool has(Map side, int word, int letter) const { return slots[blocks[side][word] * letters + letter]; }
    bool is_child(Image image, int word, int letter) const {
        return image > 0 && words[image].prefix == word && words[image].last == letter;
    }
    void spend(uint64_t steps, size_t other_bytes = 0) {
        ticker(steps);
        if (bytes() + other_bytes > room) throw std::bad_alloc();
    }

    // Run one piece of a turn that is due to end at some step. It may be left by `OutOfSteps`, and must then be run
    // again. The table keeps its rows and its stack, and lets that happen only once they have cost more than the rest
    // of the piece. So each turn gets on, and at most half of all steps are repeated.
    template <class Piece>
    void run(uint64_t due, Piece piece) {
        turn = {due, ticker.work, 0};
        work(0);
        piece();
    }
    // Answer a question between two turns.
    template <class Question>
    auto aside(Question question) {
        struct Stack {
            std::vector<Task>& tasks;
            size_t floor;
            ~Stack() { tasks.resize(floor); }
        } stack{tasks, tasks.size()};
        turn = {UINT64_MAX, 0, 0};
        return question();
    }

    int new_marked_root(int relation) { return new_word({0, relation, -1, 0, 0, true}); }
    Letters spelled(int word) const {
        Letters spelling;
        for (; words[word].prefix; word = words[word].prefix) spelling.push_back(words[word].last);
        if (word != ONE) spelling.push_back(~words[word].suffix);
        return {spelling.rbegin(), spelling.rend()};
    }
    // By degree, and then as in a dictionary.
    bool is_less(int u, int v) const {
        if (words[u].degree != words[v].degree || words[u].degree < 0) return words[u].degree < words[v].degree;
        for (; u != v && words[u].first == words[v].first; v = words[v].suffix) u = words[u].suffix;
        return words[u].first < words[v].first;
    }

    // An equation of a word with earlier ones. Its row belongs to its holder, and not to the table.
    struct Rule {
        int lead;
        Image tail;
    };
    Vector reduced_tail(const Rule& rule) { return apply(NORMAL, Vector(row(rule.tail))); }
    void release(Image image) {
        entries -= row(image).terms.size();
        rows[-image] = {};
        free_rows.push_back(image);
    }

    // The relations of one round are solved for their largest words.
    void eliminate(Vector relation) {
        if (relation.terms.empty()) return;
        last_refresh = ticker.work;
        Vector rest = pivots.reduced(std::move(relation), words.size());
        auto lead = std::max_element(rest.terms.begin(), rest.terms.end(),
                                     [&](auto& s, auto& t) { return is_less(s.index, t.index); });
        if (lead == rest.terms.end() || words[lead->index].degree < 0) return;
        const size_t place = lead - rest.terms.begin();
        pivot_entries += rest.terms.size();
        spend(20 * rest.terms.size());
        pivots.add(std::move(rest), place);
    }
    size_t pivot_count() const { return pivots.rank(); }
    std::vector<Rule> take_pivots() {
        last_refresh = ticker.work;
        pivots.bring_up_to_date(words.size());
        std::vector<Rule> rules;
        for (auto& pivot : pivots.rows) rules.push_back({pivot.pivot, new_row(std::move(pivot), HELD)});
        ticker.work += rules.size();
        pivots.reset();
        pivot_entries = 0;
        return rules;
    }

    // These words of one degree become leading words. Longer rows are forgotten, and those of this degree go stale.
    void forbid(const std::vector<Rule>& rules) {
        int degree = words[rules[0].lead].degree;
        for (auto& rule : rules) words[rule.lead].is_normal = false;
        for (size_t u = 2; highest > degree && u < words.size(); u++)
            if (Word& word = words[u]; word.degree > degree)
                word.is_normal = word.is_normal && words[word.prefix].is_normal && words[word.suffix].is_normal;
        int heaviest = *std::max_element(weights.begin(), weights.end());
        for (size_t block = 1; block < degree_of_block.size(); block++) {
            if (degree_of_block[block] < 0 || degree_of_block[block] + heaviest < degree) continue;
            for (size_t x = 0; x < letters; x++) {
                Image& slot = slots[block * letters + x];
                if (slot > 0 ? !words[slot].is_normal : degree_of_block[block] + weights[x] > degree) slot = 0;
            }
            ticker.work += letters;
        }
        for (size_t r = 2; r < rows.size(); r++) {
            if (rows[r].degree > degree) release(-int(r));
            rows[r].is_stale |= rows[r].degree == degree || rows[r].degree == HELD;
        }
        ticker.work += rows.size() + words.size();
        normal_forms.clear();
    }
    // With a grading, drop the rows of the degree in hand, if they have come to outweigh the search for them.
    void forget(int degree) {
        if (entries < entries_kept + std::max(FEWEST_FORGOTTEN, slots.size() / 8)) return;
        for (size_t block = 1; block < degree_of_block.size(); block++)
            for (size_t x = 0; x < letters; x++)
                if (Image& slot = slots[block * letters + x]; slot < 0 && degree_of_block[block] + weights[x] == degree)
                    slot = 0;
        for (size_t r = 2; r < rows.size(); r++)
            if (rows[r].degree == degree) release(-int(r));
        normal_forms.clear();
        entries_kept = entries;
        ticker.work += rows.size() + slots.size();
    }
    void enter(const Rule& rule) { slot(RIGHT, words[rule.lead].prefix, words[rule.lead].last) = rule.tail; }

  private:
    static constexpr int HELD = -2, FREE = -1, REFRESH = -1;
    static constexpr size_t FEWEST_FORGOTTEN = 1 << 22;  // entries; a judgement: less memory than Sage itself takes
    struct Row : Vector {
        int degree = FREE;  // of the word that it rewrites
        bool is_stale = false;
    };
    struct Task {
        Map map;
        int word, letter;  // or a row, to be brought up to date
    };

    struct Turn {
        uint64_t due, began, kept;
    };

    Ticker& ticker;
    Turn turn{};
    std::vector<int> weights;
    size_t letters, room, entries = 0, entries_kept = 0;
    int highest = 0;
    std::vector<int> blocks[2], degree_of_block{0};
    std::vector<Image> slots, images, free_rows;
    std::vector<Row> rows{2};
    SparseEchelon<Rows> pivots;
    size_t pivot_entries = 0;
    uint64_t last_refresh = 0;
    std::vector<Task> tasks;
    std::unordered_map<int, Image> normal_forms;  // of words that were normal once

    int new_word(const Word& word) {
        if (words.size() == INT_MAX) throw std::bad_alloc();
        for (auto& side : blocks) side.push_back(0);
        words.push_back(word);
        highest = std::max(highest, word.degree);
        return words.size() - 1;
    }
    Image new_row(Vector&& v, int degree) {
        if (free_rows.empty()) {
            rows.emplace_back();
            free_rows.push_back(1 - int(rows.size()));
        }
        Image image = free_rows.back();
        free_rows.pop_back();
        entries += v.terms.size();
        rows[-image] = {std::move(v), degree, false};
        return image;
    }
    Image& slot(Map side, int word, int letter) {
        if (!blocks[side][word]) {
            slots.resize(slots.size() + letters);
            blocks[side][word] = degree_of_block.size();
            degree_of_block.push_back(words[word].degree);
            ticker.work += letters;
        }
        return slots[blocks[side][word] * letters + letter];
    }

    // Return an image that is ready for use; or else 0, after noting what is to be done for it.
    Image known(Map map, int word, int letter) {
        Image result;
        if (map != NORMAL) {
            result = slots[blocks[map][word] * letters + letter];
        } else if (words[word].is_normal) {
            return word;
        } else {
            auto kept = normal_forms.find(word);
            result = kept == normal_forms.end() ? 0 : kept->second;
        }
        if (!result) return later({map, word, letter});
        return result < 0 && rows[-result].is_stale ? later({NORMAL, result, REFRESH}) : result;
    }
    Image later(const Task& task) {
        tasks.push_back(task);
        return 0;
    }
    bool gather(Map map, const Vector& v, int letter) {
        size_t waiting = tasks.size();
        if (images.size() < v.terms.size()) images.resize(v.terms.size());
        for (size_t i = 0; i < v.terms.size(); i++) images[i] = known(map, v.terms[i].index, letter);
        ticker.work += 2 * v.terms.size();
        return tasks.size() == waiting;
    }

    // By the images that were last gathered.
    Vector substituted(const Vector& v) {
        return field.substituted(v, words.size(), [images = images.data(), rows = rows.data()](size_t i) {
            return images[i] > 0 ? Substitute<Vector>{nullptr, images[i]} : Substitute<Vector>{rows - images[i], 0};
        });
    }

    Image product(Image factor, Map side, int letter, int degree) {
        if (factor >= 0) return factor ? known(side, factor, letter) : 0;
        if (!gather(side, row(factor), letter)) return 0;
        Vector v = substituted(row(factor));
        return v.terms.empty() ? ZERO : field.is_unit(v) ? v.terms[0].index : new_row(std::move(v), degree);
    }
    Image on_the_right(int u, int x) {
        Word word = words[u];
        int degree = word.degree + weights[x];
        if (word.degree <= 0) return new_word({u, ONE, word.degree ? -1 : degree, uint16_t(x), uint16_t(x), true});
        Image end = known(RIGHT, word.suffix, x);
        if (is_child(end, word.suffix, x)) return new_word({u, end, degree, word.first, uint16_t(x), true});
        return product(end, LEFT, word.first, degree);
    }
    Image on_the_left(int u, int x) {
        Word word = words[u];
        if (!word.prefix) return known(RIGHT, u, x);
        return product(known(LEFT, word.prefix, x), RIGHT, word.last, word.degree + weights[x]);
    }
    void refresh(Image image) {
        const Row& old = rows[-image];
        if (!old.is_stale || !gather(NORMAL, old, 0)) return;
        bool is_same = true;
        for (size_t i = 0; i < old.terms.size(); i++) is_same &= images[i] == old.terms[i].index;
        if (!is_same) {
            Vector v = substituted(old);
            entries += v.terms.size() - old.terms.size();
            static_cast<Vector&>(rows[-image]) = std::move(v);
        }
        rows[-image].is_stale = false;
    }
    void attempt(const Task& task) {
        auto [map, u, x] = task;
        if (u < 0) return refresh(u);
        if (map == NORMAL) {
            if (normal_forms.count(u)) return;
            Image result = product(known(NORMAL, words[u].prefix, 0), RIGHT, words[u].last, words[u].degree);
            if (result) normal_forms[u] = result;
        } else if (!slots[blocks[map][u] * letters + x]) {
            if (Image result = map == RIGHT ? on_the_right(u, x) : on_the_left(u, x)) slot(map, u, x) = result;
        }
    }
    size_t bytes() const {
        return (entries + pivot_entries) * field.term_bytes() + rows.size() * (sizeof(Row) + 16) +
               words.size() * (sizeof(Word) + 24) + slots.size() * sizeof(Image);
    }
    void pause_if_due() const {
        if (ticker.work > turn.due && 2 * turn.kept > ticker.work - turn.began) throw OutOfSteps();
    }
    void work(size_t floor) {
        for (size_t waiting; (waiting = tasks.size()) > floor;) {
            const uint64_t before = ticker.work;
            pause_if_due();
            spend(20);
            attempt(Task(tasks.back()));
            if (tasks.size() == waiting) tasks.pop_back();
            turn.kept += ticker.work - before;
        }
    }
};

}  // namespace groebner
