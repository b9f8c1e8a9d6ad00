/** Any mixed-integer linear model, from an MPS or LP file. */
@NullMarked
package org.cutbook.problems.mip;

import org.jspecify.annotations.NullMarked;
