/** The way in: {@link org.cutbook.Cutbook} loads instances and knows every problem. */
@NullMarked
package org.cutbook;

import org.jspecify.annotations.NullMarked;
