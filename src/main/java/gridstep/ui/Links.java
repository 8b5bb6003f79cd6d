package gridstep.ui;

import com.vaadin.flow.component.UI;

/** The addresses of the pages, relative to the application's root. */
public final class Links {
    public static final String LOGIN = "login";
    public static final String SETUP = "setup";
    public static final String CASES = "cases";
    public static final String JOBS = "jobs";
    public static final String TO_APPROVE = JOBS + "?show=submitted";
    public static final String STUDIES = "studies";
    public static final String MANUAL = "manual";
    public static final String ACCOUNT = "account";
    public static final String ADMIN = "admin";

    private Links() {}

    public static String toCase(String id) {
        return CASES + "/" + id;
    }

    public static String toNewJob(String caseId) {
        return toCase(caseId) + "/new";
    }

    public static String toJob(String id) {
        return JOBS + "/" + id;
    }

    public static void go(String address) {
        UI.getCurrent().navigate(address);
    }
}
