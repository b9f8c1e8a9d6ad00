/** The benchmarks of {@code cutbook bench}. Internal: its classes may change in any release. */
@NullMarked
package org.cutbook.kernel.bench;

import org.jspecify.annotations.NullMarked;
