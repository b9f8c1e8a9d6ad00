package org.cutbook.io;

import java.nio.file.Path;

/** A format in which an instance is a folder of files. */
public interface FolderFormat {
  /** Returns the name that {@code --format} takes. */
  String name();

  boolean recognises(Path folder);

  Dataset read(Path folder);
}
