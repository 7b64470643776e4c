// A module as one matrix for each letter, with its submodules and quotients.
#pragma once

#include "echelon.hpp"
#include "spin.hpp"

namespace linear {

using Action = std::vector<Matrix>;

inline int dimension_of(const Action& module) { return module[0].rows; }

// To this dimension, vectors are best taken one at a time. By trial.
constexpr int SMALL_MODULE = 100;

inline Echelon spun(const Action& module, const Matrix& vectors, int small = SMALL_MODULE) {
    Echelon span = row_space(vectors);
    const int n = vectors.columns;
    Matrix image(*vectors.over, 1, n);
    for (int done = 0; done < span.rank() && span.rank() < n;) {
        if (n > small && vectors.over->block_cost) {
            // Few more vectors than are missing are worth moving.
            const int stop = std::min(span.rank(), done + 16 + (n - span.rank()) / int(module.size()));
            const Matrix newest = span.basis.in_rows(std::exchange(done, stop), stop);
            Matrix images(*vectors.over, 0, n);
            for (const Matrix& letter : module) images.append(newest * letter);
            span.take_all(std::move(images));
            continue;
        }
        for (const Matrix& letter : module) {
            image.clear();
            letter.add_image(image[0], span.basis[done]);
            span.take(image[0]);
        }
        done++;
    }
    return span;
}

// The span is brought to the basis in which the result is written.
inline Action action_on(const Action& module, Echelon& span) {
    span.reduce_fully();
    Action result;
    for (const Matrix& letter : module)
        result.push_back(span.rank() > 16 ? span.basis * letter.in_columns(span.pivots)
                                          : (span.basis * letter).in_columns(span.pivots));
    return result;
}

// The basis is that of `Echelon::projection`.
inline Action action_modulo(const Action& module, Echelon& span) {
    const Places others = span.other_columns();
    Action result;
    for (const Matrix& letter : module) {
        Matrix rows = letter.in_rows(others);
        span.reduce_all(rows);
        result.push_back(rows.in_columns(others));
    }
    return result;
}

inline Action transposed(const Action& module) {
    Action result;
    for (const Matrix& letter : module) result.push_back(letter.transposed());
    return result;
}

// The paper's normal form: the basis is each base vector in turn times its words P, in the order of a dictionary.
class NormalForm {
  public:
    // Each letter's rows, and then those of the base vectors. They have room for all the columns.
    std::vector<Matrix> rows;

    // A vector is so many `copies` of rows of length n, on which a letter acts alike.
    NormalForm(Field& over, int g, int n, int copies = 1)
        : rows(g + 1, Matrix(over, 0, n * copies)), copies(copies), image(over, copies, n), basis(over, 0, n),
          span(over, over.entries_in(image.blocks()), n * copies) {}

    // Return the dimension. `move(letter, vector, image)` adds the image of one row to zero.
    template <class Move>
    int spin(const Matrix& bases, Move move) {
        Field& over = *image.over;
        const Number minus_one = over.negative(1);
        span.reset();
        basis.resize(0);
        for (Matrix& each : rows) each.resize(0);
        spinner.spin(bases.rows / copies, rows.size() - 1, [&](int state, int letter) {
            const int rank = span.rank(), top = rank * copies, place = state < 0 ? letter : state;
            basis.resize(top + copies);
            for (int k = 0; k < copies; k++)
                if (state < 0) over.add(basis[top + k], 1, bases[letter * copies + k], bases.width);
                else move(letter, basis[state * copies + k], basis[top + k]);
            image.clear();
            over.add(image[0], 1, basis[top], image.blocks());
            Matrix& found = state < 0 ? rows.back() : rows[letter];
            found.resize(std::max(found.rows, place + 1));
            // A record is the negative of its row's coordinates, so that reducing a vector leaves the vector's own.
            span.reduce(image[0], found[place]);
            if (image.is_zero()) {
                basis.resize(top);
                return Spinner::CLOSES;
            }
            found.set(place, rank, minus_one);
            span.take(image[0], found[place]);
            over.clear(found[place], found.width);
            found.set(place, rank, 1);
            return Spinner::OPENS;
        });
        return span.rank();
    }

  private:
    int copies;
    Matrix image, basis;
    Echelon span;
    Spinner spinner;
};

// Return the action on the submodule that some rows generate, and last the matrix whose rows they are in it.
inline std::vector<Matrix> normal_form(const Action& module, const Matrix& bases, int copies) {
    NormalForm form(*bases.over, module.size(), bases.columns, copies);
    const int n =
        form.spin(bases, [&](int x, const Block* vector, Block* image) { module[x].add_image(image, vector); });
    for (Matrix& each : form.rows) each = each.in_columns(range(0, n));
    return std::move(form.rows);
}

}  // namespace linear
