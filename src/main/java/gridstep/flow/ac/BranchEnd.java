package gridstep.flow.ac;

/**
 * The power into one end of a branch, and its derivatives by δ (measured from this end), by this end's voltage and by the
 * other's. AC and LPAC share the form given at {@link Admittance}; LPAC puts W = 2V − 1, C = 1 − kδ² + φf + φt and S = δ,
 * where V = 1 + φ and δ is net of the shift. One instance is filled again and again, to keep Newton's loop free of allocation.
 */
final class BranchEnd {
    double p;
    double pByAngle;
    double pByNear;
    double pByFar;
    double q;
    double qByAngle;
    double qByNear;
    double qByFar;

    void setAc(Admittance y, double cos, double sin, double near, double far) {
        double active = y.g() * cos + y.b() * sin;
        double reactive = y.g() * sin - y.b() * cos;
        p = near * (y.ownG() * near + far * active);
        pByAngle = -near * far * reactive;
        pByNear = 2 * y.ownG() * near + far * active;
        pByFar = near * active;
        q = near * (-y.ownB() * near + far * reactive);
        qByAngle = near * far * active;
        qByNear = -2 * y.ownB() * near + far * reactive;
        qByFar = near * reactive;
    }

    void setLpac(Admittance y, double curvature, double delta, double near, double far) {
        double c = near + far - 1 - curvature * delta * delta;
        double slope = -2 * curvature * delta;
        p = y.ownG() * (2 * near - 1) + y.g() * c + y.b() * delta;
        pByAngle = y.g() * slope + y.b();
        pByNear = 2 * y.ownG() + y.g();
        pByFar = y.g();
        q = -y.ownB() * (2 * near - 1) + y.g() * delta - y.b() * c;
        qByAngle = y.g() - y.b() * slope;
        qByNear = -2 * y.ownB() - y.b();
        qByFar = -y.b();
    }
}
