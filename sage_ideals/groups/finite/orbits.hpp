// The orbit of a tuple of integers under some moves, found by hashing: the cosets of a stabiliser, in linear time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "../../core/linear/echelon.hpp"
#include "../../support/large_array.hpp"
#include "../../support/ticker.hpp"
#include "stabiliser_chain.hpp"

namespace cosets {

using Integers = std::vector<int>;

// `move(point, letter, image)` writes an image. Return the rows of the letters end to end, or nothing past `limit`
// points.
template <class Move>
Integers orbit(const Integers& start, int g, size_t limit, Move move) {
    const size_t width = start.size();
    Ticker tick;
    LargeArray<int> points, slots;
    Integers targets;
    size_t count = 0, room = 0;
    auto slot_of = [&](const int* point) -> int& {
        uint64_t hash = 0;
        for (size_t i = 0; i < width; i++) {
            hash = (hash + point[i] + 1) * 0x9E3779B97F4A7C15ull;
            hash ^= hash >> 32;
        }
        for (size_t slot = hash;; slot++)
            if (int& number = slots.at[slot & (2 * room - 1)];
                number < 0 || std::equal(point, point + width, points.at + number * width))
                return number;
    };
    auto grow = [&] {
        room = std::max<size_t>(64, 2 * room);
        points.resize((std::min(room, limit + g) + 1) * width + 1);
        slots.resize(2 * room);
        std::fill_n(slots.at, 2 * room, -1);
        for (size_t i = 0; i < count; i++) slot_of(points.at + i * width) = i;
    };
    grow();
    std::copy(start.begin(), start.end(), points.at);
    slot_of(points.at) = count++;
    for (size_t done = 0; done < count; done++) {
        if (count > limit) return {};
        for (int x = 0; x < g; x++, tick(4 * width + 8)) {
            if (count == room) grow();
            move(points.at + done * width, x, points.at + count * width);
            int& number = slot_of(points.at + count * width);
            targets.push_back(number < 0 ? number = count++ : number);
        }
    }
    Integers rows(targets.size());
    for (size_t p = 0; p < count; p++)
        for (int x = 0; x < g; x++) rows[x * count + p] = targets[p * g + x];
    return rows;
}

// The sums of some vectors, each coordinate with its own modulus.
inline Integers orbit_of_zero(const std::vector<Integers>& vectors, const Integers& moduli, size_t limit) {
    return orbit(Integers(moduli.size()), vectors.size(), limit, [&](const int* point, int x, int* image) {
        for (size_t i = 0; i < moduli.size(); i++) image[i] = (int64_t(point[i]) + vectors[x][i]) % moduli[i];
    });
}

// The cosets of a subgroup, in a permutation group with this base. A coset is known by the images of the subgroup's
// orbits through the base, under that one of its elements which takes the base to the least points.
inline Integers orbit_of_coset(const std::vector<Permutation>& letters, const std::vector<Permutation>& subgroup,
                               const Integers& base, size_t limit) {
    Integers points, place(letters[0].size(), -1);
    auto number = [&](int point) {
        return place[point] < 0 ? (points.push_back(point), place[point] = points.size() - 1) : place[point];
    };
    for (int point : base) number(point);
    std::vector<Permutation> restricted(subgroup.size());
    for (size_t i = 0; i < points.size(); i++)
        for (size_t j = 0; j < subgroup.size(); j++) restricted[j].push_back(number(subgroup[j][points[i]]));
    Integers first(base.size()), other(points.size());
    std::iota(first.begin(), first.end(), 0);
    const StabiliserChain chain(restricted, first, points.size(), 1e300, SIZE_MAX);
    auto make_least = [&](int* images) {
        for (const auto& level : chain.levels) {
            auto least = std::min_element(level.orbit.begin(), level.orbit.end(),
                                          [&](int p, int r) { return images[p] < images[r]; });
            if (least == level.orbit.begin()) continue;
            for (size_t i = 0; i < other.size(); i++) other[i] = images[level.to[least - level.orbit.begin()][i]];
            std::copy(other.begin(), other.end(), images);
        }
    };
    make_least(points.data());
    return orbit(points, letters.size(), limit, [&](const int* images, int x, int* moved) {
        for (size_t i = 0; i < other.size(); i++) moved[i] = letters[x][images[i]];
        make_least(moved);
    });
}

// Some rows of length n times matrices, modulo an integer. If that is a prime and its `field` is given, only the span
// of the rows counts.
inline Integers orbit_of_rows(Integers rows, const std::vector<Integers>& matrices, size_t n, int modulus,
                              linear::Field* field, size_t limit) {
    linear::Echelon span = field ? linear::Echelon(*field, n) : linear::Echelon();
    linear::Matrix vector = field ? linear::Matrix(*field, 1, n) : linear::Matrix();
    auto echelonise = [&](int* entries) {
        span.reset();
        for (size_t row = 0; row < rows.size(); row += n) {
            for (size_t j = 0; j < n; j++) vector.set(0, j, entries[row + j]);
            span.take(vector[0]);
        }
        span.sort();
        for (int i = 0; i < span.rank(); i++)
            for (size_t j = 0; j < n; j++) entries[i * n + j] = field->lane(span.basis[i], j);
    };
    if (field) echelonise(rows.data());
    std::vector<uint64_t> sum(n);
    return orbit(rows, matrices.size(), limit, [&](const int* point, int x, int* image) {
        for (size_t row = 0; row < rows.size(); row += n) {
            std::fill(sum.begin(), sum.end(), 0);
            for (size_t i = 0; i < n; i++)
                for (size_t j = 0; point[row + i] && j < n; j++)
                    if ((sum[j] += uint64_t(point[row + i]) * matrices[x][i * n + j]) >> 63) sum[j] %= modulus;
            for (size_t j = 0; j < n; j++) image[row + j] = sum[j] % modulus;
        }
        if (field) echelonise(image);
    });
}

}  // namespace cosets
