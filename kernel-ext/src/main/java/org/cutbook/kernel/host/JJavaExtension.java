package org.cutbook.kernel.host;

import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/** JJava finds this service when the jar is added, and so installs the plug-in. */
public final class JJavaExtension implements Extension {
  public JJavaExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    JJavaHost.install(kernel);
  }
}
