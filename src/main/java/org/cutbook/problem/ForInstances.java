package org.cutbook.problem;

import java.util.Optional;

/** A component that works on the instances of one problem, or on some of them. */
public interface ForInstances<I extends Instance> extends Component {
  Class<I> instanceType();

  /** Returns why it does not apply to this instance, if so, as a clause without a full stop. */
  default Optional<String> obstacle(I instance) {
    return Optional.empty();
  }
}
