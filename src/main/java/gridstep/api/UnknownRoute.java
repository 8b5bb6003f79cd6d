package gridstep.api;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;

/** Answers for the paths that no route has, which would otherwise fall through to the pages and get status 200. */
@WebServlet({"/api/*", "/q/*", "/auth/*"})
public class UnknownRoute extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setStatus(Problem.NO_ROUTE.status());
        response.setContentType(MediaType.APPLICATION_JSON);
        response.getWriter().write(Problem.NO_ROUTE.json());
    }
}
