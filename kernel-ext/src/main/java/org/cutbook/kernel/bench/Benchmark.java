package org.cutbook.kernel.bench;

import java.util.function.Consumer;

/** One measurement, with its peer in the same run. */
record Benchmark(String name, String summary, Consumer<Bench> body) {}
