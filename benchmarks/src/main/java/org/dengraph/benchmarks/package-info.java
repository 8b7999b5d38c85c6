/** Benchmarks beside their peers. {@code bin/benchmark NAME} runs the class {@code NameBenchmark}. */
@NullMarked
package org.dengraph.benchmarks;

import org.jspecify.annotations.NullMarked;
