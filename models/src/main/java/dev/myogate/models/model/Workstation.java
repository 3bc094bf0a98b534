package dev.myogate.models.model;

/** Libraries that only the workstation package has. */
public final class Workstation {
    private Workstation() {}

    public static void requireStatistics(String job) {
        require("org.hipparchus.stat.StatUtils", job);
    }

    /** Refuses a job whose library is absent. */
    public static void require(String libraryClass, String job) {
        if (Workstation.class.getResource("/" + libraryClass.replace('.', '/') + ".class")
                == null) {
            throw new ModelException(
                    job + " needs a library that the gateway package leaves out",
                    "run it from the workstation tarball or a checkout; lda and mlp can be trained anywhere");
        }
    }

    /** Explains a library that is there, but whose native code failed. */
    public static ModelException nativeFailure(String library, Throwable cause) {
        Throwable root = cause;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return new ModelException(
                library
                        + " could not run: "
                        + String.valueOf(root.getMessage()).lines().findFirst().orElse(""),
                "install OpenMP (libgomp1 on Debian, libomp on macOS), or choose another algorithm");
    }
}
