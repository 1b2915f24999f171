export async function isReachable() {
  try {
    return (await fetch("api/health")).ok;
  } catch {
    return false;
  }
}
