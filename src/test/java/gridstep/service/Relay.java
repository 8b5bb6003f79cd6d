package gridstep.service;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** Passes connections on to another port on loopback, so that a test can cut one process off from its database. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new ArrayList<>();
    private final int target;
    private boolean cut;

    Relay(int target) throws IOException {
        this.target = target;
        inBackground(() -> {
            while (!listener.isClosed()) {
                join(listener.accept());
            }
        });
    }

    private interface Work {
        void run() throws IOException;
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Ends every connection, and refuses new ones. */
    synchronized void cut() throws IOException {
        cut = true;
        for (Socket socket : sockets) {
            socket.close();
        }
        sockets.clear();
    }

    synchronized void mend() {
        cut = false;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }

    private synchronized void join(Socket client) throws IOException {
        if (cut) {
            client.close();
            return;
        }
        Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
        sockets.addAll(List.of(client, server));
        pass(client, server);
        pass(server, client);
    }

    private static void pass(Socket from, Socket to) {
        inBackground(() -> {
            try (to) {
                to.setTcpNoDelay(true);
                from.getInputStream().transferTo(to.getOutputStream());
            }
        });
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // Closing a socket is how each of these threads is ended.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
