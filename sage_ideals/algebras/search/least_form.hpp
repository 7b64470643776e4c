// The least normal form of a module over all its generating vectors, which is the same for isomorphic modules.
//
// Forms are compared row by row in the order of the spinning, and a row from its last entry back. As long as two forms
// agree they have opened the same states, so most vectors are given up after a few rows. That is why this spins with an
// elimination of its own: it compares each row as it is made.
#pragma once

#include <algorithm>

#include "../../core/linear/finite_field.hpp"
#include "../../core/linear/spin.hpp"
#include "../../support/ticker.hpp"

namespace linear {

class LeastForm {
  public:
    using Scalars = std::vector<Scalar>;
    Scalars least;  // the matrices end to end; empty if no vector has generated

    LeastForm(const FiniteField& field, int g, int n)
        : field(field), g(g), n(n), form(g * n * n), basis((n + 1) * n), echelon((n + 1) * 2 * n), pivots(n), start(n),
          weights(n), is_read(g * n) {}

    // Tell whether matrices in normal form are the least of their class. In a listing they differ little from the last
    // ones, so the vector that gave a smaller form for those is tried first, and only if a row that it read has
    // changed.
    template <class Ordinal>
    bool is_least(const Ordinal* entries) {
        bool is_refuted = has_proof;
        for (int row = 0; is_refuted && row < g * n; row++)
            for (int j = row * n; is_read[row] && j < (row + 1) * n; j++) is_refuted &= matrices[j] == entries[j];
        if (is_refuted) return false;
        matrices.assign(entries, entries + g * n * n);
        least = matrices;
        has_proof = (!witness.empty() && (start = witness, compare(true) == LESS)) || lower(nullptr, n, true);
        if (has_proof) witness = start;
        return !has_proof;
    }

    // Find the least form over the span of `count` vectors, or over all if there are none.
    void find(const Scalars& entries, const Scalars& span, int count) {
        has_proof = false;
        matrices = entries;
        least = count ? Scalars() : entries;
        lower(count ? span.data() : nullptr, count ? count : n, false);
    }

  private:
    enum Order { LESS, SAME, MORE };
    FiniteField field;
    int g, n;
    Scalars matrices, form, basis, echelon;  // a row of `echelon` is a vector, and then its negative in the basis
    std::vector<int> pivots;
    Scalars start, weights, witness, is_read;  // the rows of `matrices` that the last comparison depended on
    bool has_proof = false;
    Spinner spinner;
    Ticker tick;

    void add(Scalar* sum, Scalar factor, const Scalar* row, int length) const {
        if (field.q == 2)
            for (int j = 0; j < length; j++) sum[j] ^= row[j] & factor;
        else if (factor) field.add_multiple(sum, factor, row, length);
    }

    // Spin `start` into `form`. A vector that does not generate counts as MORE. If only the order is wanted, the form
    // may be left unfinished.
    Order compare(bool only_order) {
        Order order = least.empty() ? LESS : SAME;
        int states = 0;
        std::fill(is_read.begin(), is_read.end(), 0);
        spinner.spin(1, g, [&](int state, int letter) {
            Scalar *image = &basis[states * n], *rest = &echelon[states * 2 * n], *row = rest + n;
            std::fill_n(image, n, 0);
            std::fill_n(row, n, 0);
            tick(3 * n * n);
            if (state < 0) std::copy_n(start.data(), n, image);
            for (int i = 0; state >= 0 && i < n; i++) {
                add(image, basis[state * n + i], &matrices[(letter * n + i) * n], n);
                is_read[letter * n + i] |= basis[state * n + i] | (i == state && order == SAME);
            }
            std::copy_n(image, n, rest);
            for (int k = 0; k < states; k++) add(rest, field.negate(rest[pivots[k]]), &echelon[k * 2 * n], n + k + 1);
            const int pivot = std::find_if(rest, row, [](Scalar x) { return x; }) - rest;
            if (state >= 0) {
                Scalar* written = &form[(letter * n + state) * n];
                for (int j = 0; j < n; j++) written[j] = pivot < n ? j == states : row[j];
                const Scalar* rival = order == SAME ? &least[written - form.data()] : nullptr;
                for (int j = n; order == SAME && j--;)
                    order = written[j] < rival[j] ? LESS : written[j] > rival[j] ? MORE : SAME;
                if (order == MORE) return Spinner::STOP;
            }
            if (pivot == n) return only_order && order == LESS && states == n ? Spinner::STOP : Spinner::CLOSES;
            if (only_order && order == LESS && states + 1 == n) {
                states++;
                return Spinner::STOP;
            }
            row[states] = field.negate(1);
            const Scalar scale = field.invert(rest[pivot]);
            for (int j = 0; scale != 1 && j < 2 * n; j++) rest[j] = field.multiply(scale, rest[j]);
            pivots[states++] = pivot;
            return Spinner::OPENS;
        });
        return states < n ? MORE : order;
    }

    // Whether each letter from the left is a map of modules. Then the ideal is two-sided, and alone in its class.
    bool is_two_sided() {
        Scalars left(n * n), image(n), expected(n);
        bool holds = true;
        for (int x = 0; holds && x < g; x++) {
            int states = 0;
            spinner.spin(1, g, [&](int state, int letter) {
                const Scalar* row = &matrices[(state < 0 ? x * n : letter * n + state) * n];
                std::fill(image.begin(), image.end(), 0);
                std::fill(expected.begin(), expected.end(), 0);
                tick(2 * n * n);
                for (int i = 0; state >= 0 && i < n; i++)
                    add(image.data(), left[state * n + i], &matrices[(letter * n + i) * n], n);
                if (state < 0 || (states < n && row[states])) {
                    std::copy_n(state < 0 ? row : image.data(), n, &left[states++ * n]);
                    return Spinner::OPENS;
                }
                for (int i = 0; i < states; i++) add(expected.data(), row[i], &left[i * n], n);
                return (holds = image == expected) ? Spinner::CLOSES : Spinner::STOP;
            });
        }
        return holds;
    }

    // Try one vector of each line, and return whether any gave a smaller form.
    bool lower(const Scalar* span, int count, bool stops_at_first) {
        bool is_lowered = false, may_be_two_sided = !span;
        for (int last = span ? 0 : 1; last < count; last++) {
            std::fill(weights.begin(), weights.end(), 0);
            weights[last] = 1;
            for (int turned = -1; turned < last;) {
                if (span) std::fill(start.begin(), start.end(), 0);
                else start = weights;
                for (int i = 0; span && i <= last; i++) add(start.data(), weights[i], span + i * n, n);
                const Order order = compare(stops_at_first);
                if (order == LESS && stops_at_first) return true;
                if (order == LESS) {
                    least = form;
                    is_lowered = true;
                    may_be_two_sided = false;
                }
                if (order == SAME && may_be_two_sided && is_two_sided()) return false;
                if (order == SAME) may_be_two_sided = false;
                for (turned = 0; turned < last && ++weights[turned] == field.q; turned++) weights[turned] = 0;
            }
        }
        return is_lowered;
    }
};

}  // namespace linear
