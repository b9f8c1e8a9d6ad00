/** What every other package needs: the one error type, names, options, numbers and TeX. */
@NullMarked
package org.cutbook.base;

import org.jspecify.annotations.NullMarked;
