package dev.datafactory.rest;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import javax.net.SocketFactory;

/** Makes unconnected sockets for OkHttp, and tells whether an idle one is still open at the other end. */
final class Sockets extends SocketFactory {
    /** These can be probed without waiting, but an interrupt closes them. */
    static final Sockets CHANNELS = new Sockets(true);

    /** For calls on a test's own thread, where an interrupt must not cut off a create's answer. */
    static final Sockets PLAIN = new Sockets(false);

    private final boolean channels;

    private Sockets(boolean channels) {
        this.channels = channels;
    }

    /** An idle connection has nothing to read: an end of stream, a TLS alert or a 408 all mean that it is closing. */
    static boolean isStale(Socket socket) {
        try {
            SocketChannel channel = socket.getChannel();
            if (channel != null) {
                channel.configureBlocking(false);
                int read = channel.read(ByteBuffer.allocate(1));
                channel.configureBlocking(true);
                return read != 0;
            }
            int timeout = socket.getSoTimeout();
            socket.setSoTimeout(1);
            try {
                socket.getInputStream().read();
                return true;
            } catch (SocketTimeoutException silent) {
                socket.setSoTimeout(timeout);
                return false;
            }
        } catch (IOException e) {
            return true;
        }
    }

    @Override
    public Socket createSocket() throws IOException {
        Socket socket = channels ? SocketChannel.open().socket() : new Socket();
        socket.setTcpNoDelay(true);
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return getDefault().createSocket(host, port);
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        return getDefault().createSocket(host, port);
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
        return getDefault().createSocket(host, port, local, localPort);
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
        return getDefault().createSocket(host, port, local, localPort);
    }
}
