package org.cutbook.problem;

import org.cutbook.base.Options;
import org.cutbook.io.Dataset;

/** Makes instances from a few options. The same options always give the same instance. */
public interface Generator extends Component {
  /** Adds the scalars and tables of one instance. */
  void generate(Options options, Dataset.Builder data);
}
