package org.cutbook.kernel.host;

import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/** JJava finds this service when the jar is added, and so installs the plug-in. */
public final class JJavaExtension implements Extension {
  public JJavaExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    // JJava loads this class apart from the notebook's classes. Only if the notebook's own shell
    // does
    // the installing is a magic's Study the same type as a cell's.
    JJavaHost.eval(kernel, "org.cutbook.kernel.Notebook.install();");
  }
}
