// The echelon form of sparse rows, after Gauss and Jordan: each pivot is solved for, in terms of the other indices.
//
// A row learns of later pivots only when it is next used, as paths are compressed in union-find. It is then replaced
// whole, so an interrupt leaves nothing half done.
#pragma once

#include <deque>
#include <functional>

#include "sparse_rows.hpp"

namespace linear {

template <class Rows>
class SparseEchelon {
  public:
    using Vector = typename Rows::Vector;
    struct Row : Vector {
        int pivot;
        size_t seen;  // the number of pivots when it was last brought up to date
    };

    std::deque<Row> rows;
    // Called after each row is brought up to date. It may throw, and the work so far is kept.
    std::function<void()> after_refresh;
    // Called on each row that is new or has changed. It may write it in an equivalent way.
    std::function<void(Vector&)> on_change;

    // The pivots of an echelon form `under` this one count as its own.
    explicit SparseEchelon(Rows& field, SparseEchelon* under = nullptr) : field(field), under(under) {}

    size_t rank() const { return rows.size(); }
    bool has(int index) const { return size_t(index) < row_of.size() && row_of[index]; }
    void reset() {
        for (const Row& row : rows) row_of[row.pivot] = 0;
        rows.clear();
    }

    // Return it with no pivot left. All indices are below `size`.
    Vector reduced(Vector v, size_t size) {
        stack.clear();
        push_stale(v, stack);
        refresh_stacked(size);
        return has_pivot(v) ? substituted(v, size) : std::move(v);
    }
    // Clear each pivot in all the rows.
    void bring_up_to_date(size_t size) {
        stack.clear();
        for (Row& row : rows) stack.push_back({this, &row});
        refresh_stacked(size);
    }

    // Make a row of a reduced vector, with its pivot at a place among the terms.
    void add(Vector v, size_t place) {
        const int pivot = v.terms[place].index;
        assert(!has_pivot(v));
        field.solve(v, place);
        if (on_change) on_change(v);
        if (row_of.size() <= size_t(pivot)) row_of.resize(pivot + pivot / 4 + 1);
        rows.push_back({std::move(v), pivot, now() + 1});
        row_of[pivot] = rows.size();
    }

  private:
    using Stack = std::vector<std::pair<SparseEchelon*, Row*>>;

    Rows& field;
    SparseEchelon* under;
    std::vector<int> row_of;  // from 1
    std::vector<const Vector*> substitutes;
    Stack stack;

    size_t now() const { return rank() + (under ? under->rank() : 0); }
    SparseEchelon* owner_of(int index) { return has(index) ? this : under && under->has(index) ? under : nullptr; }
    Row& at(int pivot) { return rows[row_of[pivot] - 1]; }
    bool has_pivot(const Vector& v) {
        return std::any_of(v.terms.begin(), v.terms.end(), [&](const auto& term) { return owner_of(term.index); });
    }
    bool push_stale(const Vector& v, Stack& waiting) {
        const size_t before = waiting.size();
        for (const auto& term : v.terms)
            if (SparseEchelon* owner = owner_of(term.index); owner && owner->at(term.index).seen != owner->now())
                waiting.push_back({owner, &owner->at(term.index)});
        return waiting.size() > before;
    }
    Vector substituted(const Vector& v, size_t size) {
        substitutes.clear();
        for (const auto& term : v.terms) {
            SparseEchelon* owner = owner_of(term.index);
            substitutes.push_back(owner ? &owner->at(term.index) : nullptr);
        }
        return field.substituted(v, size, [&, rows = substitutes.data()](size_t i) {
            return Substitute<Vector>{rows[i], rows[i] ? 0 : v.terms[i].index};
        });
    }
    void refresh_stacked(size_t size) {
        while (!stack.empty()) {
            const auto [owner, row] = stack.back();
            if (row->seen != owner->now()) {
                if (owner->push_stale(*row, stack)) continue;
                owner->refresh(*row, size);
                if (after_refresh) after_refresh();
            }
            stack.pop_back();
        }
    }
    void refresh(Row& row, size_t size) {
        if (has_pivot(row)) {
            Vector v = substituted(row, size);
            if (on_change) on_change(v);
            static_cast<Vector&>(row) = std::move(v);
        }
        field.count(2 * row.terms.size() + 20);
        row.seen = now();
    }
};

// The span of some vectors, each of which may carry a record of its making. A vector has the even indices, and its
// record the odd ones.
template <class Rows>
class SparseSpan {
  public:
    using Vector = typename Rows::Vector;

    explicit SparseSpan(Rows& field) : echelon(field) {}

    size_t rank() const { return echelon.rank(); }
    bool is_pivot(int index) const { return echelon.has(2 * index); }

    // Reduce both in place. If the vector is not then zero, and the span `may_grow`, it joins; return whether it did.
    bool take(Vector& v, Vector& record, bool may_grow = true) {
        for (auto& term : v.terms) term.index *= 2;
        for (auto& [index, x] : record.terms) v.terms.push_back({2 * index + 1, std::move(x)});
        for (auto& term : v.terms) size = std::max<size_t>(size, term.index + 1);
        Vector rest = echelon.reduced(std::exchange(v, {}), size);
        record = {};
        auto lead = std::max_element(rest.terms.begin(), rest.terms.end(), [](const auto& s, const auto& t) {
            return (s.index & 1 ? -1 : s.index) < (t.index & 1 ? -1 : t.index);
        });
        if (may_grow && lead != rest.terms.end() && lead->index % 2 == 0) {
            const size_t place = lead - rest.terms.begin();
            echelon.add(std::move(rest), place);
            return true;
        }
        for (auto& [index, x] : rest.terms) (index & 1 ? record : v).terms.push_back({index / 2, std::move(x)});
        return false;
    }

  private:
    SparseEchelon<Rows> echelon;
    size_t size = 0;
};

// The same, for Python.
class AnySpan {
  public:
    virtual ~AnySpan() = default;
    virtual size_t rank() const = 0;
    virtual bool is_pivot(int index) const = 0;
    virtual bool take(Terms& v, Terms& record, bool may_grow) = 0;
};

template <class Rows>
class SpanOf : public AnySpan {
  public:
    explicit SpanOf(Field& over) : field(ticker, over), span(field) {}

    size_t rank() const override { return span.rank(); }
    bool is_pivot(int index) const override { return span.is_pivot(index); }
    bool take(Terms& v, Terms& record, bool may_grow) override {
        auto ours = vector_of(field, v), its_record = vector_of(field, record);
        const bool has_grown = span.take(ours, its_record, may_grow);
        v = terms_of(field, ours);
        record = terms_of(field, its_record);
        return has_grown;
    }

  private:
    Ticker ticker;
    Rows field;
    SparseSpan<Rows> span;
};

}  // namespace linear
