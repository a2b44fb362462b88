import { randomUUID } from "node:crypto";
import { Redis } from "ioredis";
import { decodeCopy, encodeCopy, type Copy, type CopyStore } from "./copy.js";
import { hashedName } from "./disk-store.js";
import { codeOf } from "./errors.js";
import { DAY_MS, DURABLE_WINDOW_MS, type Allowance, type Ledger } from "./ledger.js";
import type { Log } from "./log.js";
import { within } from "./within.js";

const PREFIX = "rdapql:v1:";
const PATIENCE_MS = 1000;
/** After a command hangs, so that not every request pays for it. */
const PAUSE_MS = 5000;

/** The local ledger's sliding window, as a sorted set of "id amount" by Redis's own clock. */
const SPEND = `
local count, window, amount = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
local time = redis.call("TIME")
local now = time[1] * 1000 + time[2] / 1000
redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", now - window)
local entries = redis.call("ZRANGE", KEYS[1], 0, -1, "WITHSCORES")
local function spent(at) return tonumber(string.match(entries[at], " (.+)$")) end
local excess = amount - count
for at = 1, #entries, 2 do excess = excess + spent(at) end
if amount < 0 or excess <= 0 then
  redis.call("ZADD", KEYS[1], now, ARGV[4] .. " " .. amount)
  redis.call("PEXPIRE", KEYS[1], math.ceil(window) + 1000)
  return 0
end
for at = 1, #entries, 2 do
  excess = excess - spent(at)
  if excess <= 0 then return math.max(math.ceil(entries[at + 1] + window - now), 1) end
end
return math.ceil(window)`;

const PROLONG = `if redis.call("PTTL", KEYS[1]) < tonumber(ARGV[1]) then redis.call("SET", KEYS[1], "", "PX", ARGV[1]) end`;

/** The cache and the budgets that replicas share. While Redis is down each carries on with its own. */
export class SharedState implements CopyStore, Ledger {
  isUp = false;
  private readonly redis: Redis;
  private readonly firstAttempt: Promise<unknown>;
  private pausedUntil = 0;
  private hasWarned = false;

  constructor(
    url: string,
    private readonly local: Ledger,
    private readonly log: Log,
  ) {
    this.redis = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: PATIENCE_MS,
    });
    this.redis.on("error", (error) => this.noteDown(error));
    this.redis.on("ready", () => this.noteUp());
    this.firstAttempt = within(
      PATIENCE_MS,
      this.redis.connect().catch(() => {}),
    );
  }

  async get(key: string): Promise<Copy | undefined> {
    const bytes = await this.attempt((redis) => redis.getBuffer(`${PREFIX}copy:${hashedName(key)}`));
    return bytes ? decodeCopy(bytes) : undefined;
  }

  async set(key: string, copy: Copy, keepMs: number): Promise<void> {
    const ms = Math.ceil(Math.min(Math.max(keepMs, 1), 365 * DAY_MS));
    await this.attempt((redis) =>
      redis.set(`${PREFIX}copy:${hashedName(key)}`, Buffer.concat(encodeCopy(copy)), "PX", ms),
    );
  }

  async spend(key: string, allowance: Allowance, amount: number): Promise<number> {
    const { count, windowMs } = allowance;
    const wait = await this.attempt((redis) =>
      redis.eval(SPEND, 1, `${PREFIX}budget:${key}`, count, windowMs, amount, randomUUID()),
    );
    // Long budgets are booked locally as well, so that losing Redis does not forget this replica's share.
    if (typeof wait === "number" && (wait > 0 || windowMs < DURABLE_WINDOW_MS)) return wait;
    return this.local.spend(key, allowance, amount);
  }

  async quietUntil(key: string): Promise<number> {
    const leftMs = (await this.attempt((redis) => redis.pttl(`${PREFIX}quiet:${key}`))) ?? 0;
    const own = await this.local.quietUntil(key);
    if (leftMs <= 0) return own;
    const shared = Date.now() + leftMs;
    if (shared > own + PATIENCE_MS) await this.local.keepQuiet(key, shared);
    return Math.max(own, shared);
  }

  async keepQuiet(key: string, until: number): Promise<void> {
    await this.local.keepQuiet(key, until);
    await this.attempt((redis) =>
      redis.eval(PROLONG, 1, `${PREFIX}quiet:${key}`, Math.max(Math.ceil(until - Date.now()), 1)),
    );
  }

  close(): void {
    this.redis.disconnect();
  }

  private async attempt<T>(command: (redis: Redis) => Promise<T>): Promise<T | undefined> {
    await this.firstAttempt;
    if (this.redis.status !== "ready" || Date.now() < this.pausedUntil) return undefined;
    try {
      const result = await command(this.redis);
      this.noteUp();
      return result;
    } catch (error) {
      this.pausedUntil = Date.now() + PAUSE_MS;
      this.noteDown(error);
      return undefined;
    }
  }

  private noteUp(): void {
    if (this.hasWarned) this.log.info({}, "Redis is back");
    this.isUp = true;
    this.hasWarned = false;
    this.pausedUntil = 0;
  }

  // The error itself is not logged: ioredis attaches the command, which for AUTH holds the password.
  private noteDown(error: unknown): void {
    const code = codeOf(error) ?? (error instanceof Error ? error.message.split(" ", 3).join(" ") : undefined);
    if (!this.hasWarned) this.log.warn({ code }, "Redis is down; the cache and budgets are local until it is back");
    this.isUp = false;
    this.hasWarned = true;
  }
}
