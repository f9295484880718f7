import { quote } from "../checks";
import { setAsleep, whyNoSleep } from "../displays/backlight";
import type { DisplayState } from "../displays/state";
import type { Picture } from "../surface/pictures/picture";
import { CallbackRunner } from "./callback-runner";
import { Edit, Question } from "./dialogs";
import { type Controls, listen, type MenuKey, type Stop } from "./inputs/controls";
import { nameOf } from "./items";
import { type Entry, isSetting, type SettingEntry } from "./items/kind";
import { MenuPage } from "./menu-page";
import type { Behaviour } from "./options";
import { Navigator } from "./navigator";
import { HomeScreen, type Run } from "./home-screen";

/** The time between two drawings of what is live, in milliseconds. */
const TICK_MS = 250;

type MenuEvent = "open" | "shut" | "change";

/** What the controller reports to. */
export interface Owner {
  warn: (message: string) => void;
  emit: (event: MenuEvent, ...args: unknown[]) => unknown;
  /** The user has chosen this item's value. */
  keep: (entry: SettingEntry) => void;
}

/** A menu at work: what each key does, and when it draws. */
export class MenuController implements Controls {
  readonly navigator: Navigator;
  readonly warn: (message: string) => void;
  readonly #display: DisplayState;
  readonly #behaviour: Behaviour;
  readonly #owner: Owner;
  readonly #callbacks: CallbackRunner;
  readonly #page: MenuPage;
  readonly #home: HomeScreen;
  readonly #sleepAfter: number | undefined;
  readonly #stops: Stop[];
  #state: "open" | "shut" | "closed";
  #dialog: Edit | Question | undefined;
  /** Since the last key. */
  #ticks = 0;
  #drawing = false;
  #asleep = false;
  #sleepTimer: NodeJS.Timeout | undefined;
  #timers: (NodeJS.Timeout | undefined)[] = [];

  constructor(display: DisplayState, entries: readonly Entry[], behaviour: Behaviour, owner: Owner) {
    const { stack } = display;
    const callbacks = new CallbackRunner(owner.warn);
    this.navigator = new Navigator(entries, (entry) => callbacks.isVisible(entry));
    this.warn = owner.warn;
    this.#display = display;
    this.#behaviour = behaviour;
    this.#owner = owner;
    this.#callbacks = callbacks;
    this.#page = new MenuPage(display, behaviour, callbacks);
    this.#home = new HomeScreen(behaviour.homes, stack, callbacks);
    const obstacle = behaviour.sleep === undefined ? undefined : whyNoSleep(display.device);
    if (obstacle) owner.warn(`sleep does nothing here. ${obstacle}`);
    this.#sleepAfter = obstacle ? undefined : behaviour.sleep;
    this.#state = this.#home.homes > 0 ? "shut" : "open";
    const onAlert = ({ layer }: Picture) => layer === "alert" && this.#wake();
    this.#stops = [
      listen(stack, "drawn", (picture: Picture) => picture === stack.own && this.#ownDrawn()),
      listen(stack, "shown", onAlert),
      listen(stack, "hidden", onAlert),
      listen(stack, "resized", () => this.refresh()),
    ];
  }

  get isOpen(): boolean {
    return this.#state === "open";
  }

  /** The sketch's functions may use the menu's own variable, so the first picture waits until that has been set. */
  start(): void {
    this.#home.start();
    this.#noteActivity();
    this.refresh();
    this.#callbacks.mayAsk = true;
    this.#display.device.scheduler?.waitFor(Promise.resolve().then(() => this.refresh()));
  }

  /** With `leavesRows`, the rows become the display's own picture. */
  stop(leavesRows: boolean): void {
    if (this.#state === "closed") return;
    this.#state = "closed";
    for (const stop of this.#stops) stop();
    for (const timer of this.#timers) clearTimeout(timer);
    this.#setAsleep(false);
    this.#home.leave();
    if (this.#home.justDrawn) this.#page.hide();
    this.#page.close(leavesRows);
    this.#cancel();
  }

  replace(entries: readonly Entry[]): void {
    this.navigator.root = entries;
    this.#callbacks.itemsReplaced();
    this.refresh();
  }

  press(key: MenuKey, times = 1): void {
    if (this.#state === "closed") return;
    const { stack } = this.#display;
    const hadAlert = stack.top.layer === "alert";
    const wasAsleep = this.#noteActivity();
    stack.emit("key", key === "select");
    if (hadAlert || wasAsleep) return;
    this.#home.dismissActions();
    if (!this.isOpen) return this.#pressWhileShut(key, times);
    // A row that has gone since it was drawn must not pass its select on to the next.
    const stillThere = this.#review();
    if (key === "back") this.#back();
    else if (key !== "select") this.#step(key === "up" ? 1 : -1, times);
    else if (stillThere) this.#select();
    this.refresh();
  }

  stepsToEdit(): number | undefined {
    return this.#dialog instanceof Edit ? this.#dialog.steps : undefined;
  }

  open(entry?: Entry): void {
    if (this.#state === "closed") return;
    if (entry && !this.navigator.goTo(entry))
      throw new RangeError(`The menu cannot open on ${nameOf(entry.path)}, which is not visible now.`);
    if (entry) this.#cancel();
    else if (!this.isOpen) this.navigator.restart();
    this.#noteActivity();
    this.#home.dismissActions();
    this.#become("open");
  }

  shut(): void {
    if (!this.isOpen) return;
    this.#cancel();
    if (this.#home.homes > 0) this.#home.clearAction();
    this.#become("shut");
  }

  /** Tells the sketch of values that the user has chosen, now or before the sketch started. */
  announce(entry: SettingEntry, differs: boolean): void {
    if (this.#state === "closed") return;
    const { item, label } = entry;
    const { value } = item;
    if (item.onChange) this.#run(entry, () => item.onChange?.(value));
    if (differs) this.#emit("change", label, value, item);
  }

  /** A function that changes the menu while it is drawn does not start another drawing inside this one. */
  refresh(): void {
    if (this.#drawing) return;
    this.#drawing = true;
    try {
      if (this.#state === "shut") this.#home.drawHome();
      if (this.isOpen) this.#drawRows();
    } finally {
      this.#drawing = false;
    }
  }

  #drawRows(): void {
    this.#review();
    if (this.#home.showsAction) return;
    const frame = this.#page.frameOf(this.navigator, this.#dialog);
    // A `read` may have shut or closed the menu.
    if (!this.isOpen) return;
    this.#page.show({ ...frame, ticks: this.#ticks });
    this.#home.justDrawn = false;
  }

  /** Tells whether the chosen item is still there. An edit ends with its item. */
  #review(): boolean {
    const stillThere = this.navigator.review();
    const { chosen } = this.navigator;
    const goesOn = stillThere && chosen !== undefined && (this.#dialog?.follow(chosen) ?? true);
    if (!goesOn) this.#cancel();
    return goesOn;
  }

  #pressWhileShut(key: MenuKey, times: number): void {
    const { homes } = this.#home;
    if (homes > 1 && (key === "up" || key === "down")) this.#turn(key === "up" ? -times : times);
    else if (key !== "back" || homes === 0) this.open();
    else this.refresh();
  }

  #turn(by: number): void {
    this.#home.turn(by);
    this.refresh();
  }

  #step(by: 1 | -1, times: number): void {
    const { wraps } = this.#behaviour;
    if (this.#dialog) this.#dialog.step(by, times, wraps);
    else for (let left = times; left > 0; left--) this.navigator.move(by > 0 ? -1 : 1, wraps);
  }

  #select(): void {
    const dialog = this.#dialog;
    const { chosen } = this.navigator;
    if (!chosen || (dialog instanceof Edit && dialog.next())) return;
    this.#dialog = undefined;
    if (dialog instanceof Edit) this.#commit(dialog);
    else if (chosen.entries) this.navigator.enter(chosen.entries);
    else if (isSetting(chosen)) this.#edit(chosen);
    else if (chosen.action && !this.#callbacks.isRunning(chosen)) {
      const { action } = chosen;
      if (action.question !== undefined && !dialog) this.#dialog = new Question(chosen, action.question);
      else if (dialog?.yes ?? true) {
        // The action may close the menu, and then this picture stays.
        this.refresh();
        this.#run(chosen, () => action.run());
      }
    }
  }

  #edit(entry: SettingEntry): void {
    const edit = new Edit(entry, this.#callbacks);
    if (entry.setting.toggles) this.#commit(edit);
    else this.#dialog = edit;
  }

  #commit({ entry, value }: Edit): void {
    const differs = value !== entry.item.value;
    entry.item.value = value;
    this.#owner.keep(entry);
    this.refresh();
    this.announce(entry, differs);
  }

  #run(entry: Entry, call: () => unknown): void {
    this.#home.runAction((run) =>
      this.#callbacks.run(entry, call, (wasAsync) => this.#runEnded(run, wasAsync)),
    );
  }

  #runEnded(run: Run, wasAsync: boolean): void {
    if (this.#state === "closed") return;
    this.#home.actionEnded(run, wasAsync && this.isOpen);
    if (wasAsync || run.shows) this.refresh();
  }

  #ownDrawn(): void {
    this.#home.drawn();
    if (this.#home.showsAction) this.#page.hide();
  }

  #back(): void {
    if (this.#dialog) this.#cancel();
    else if (!this.navigator.leave() && this.#home.homes > 0) this.shut();
  }

  #cancel(): void {
    const dialog = this.#dialog;
    this.#dialog = undefined;
    if (dialog instanceof Edit) dialog.cancel();
  }

  #become(state: "open" | "shut"): void {
    if (this.#state === "closed") return;
    const changed = state !== this.#state;
    this.#state = state;
    if (state === "shut") {
      this.#page.hide();
      this.#startTimers();
    } else this.#home.leave();
    this.refresh();
    if (changed) this.#emit(state);
  }

  #emit(event: MenuEvent, ...args: unknown[]): void {
    this.#callbacks.tell(`A listener for ${quote(event)}`, () => this.#owner.emit(event, ...args));
  }

  /** The user is there. Tells whether the display was asleep. */
  #noteActivity(): boolean {
    this.#callbacks.forgetFailures();
    this.#startTimers();
    return this.#wake();
  }

  /** Starts the time to sleep again, and tells whether the display was asleep. It never sleeps under an alert. */
  #wake(): boolean {
    const wasAsleep = this.#asleep;
    this.#setAsleep(false);
    if (this.#sleepAfter !== undefined && this.#display.stack.top.layer !== "alert")
      this.#sleepTimer = setTimeout(() => this.#setAsleep(true), this.#sleepAfter);
    return wasAsleep;
  }

  #setAsleep(asleep: boolean): void {
    clearTimeout(this.#sleepTimer);
    if (asleep !== this.#asleep) setAsleep(this.#display, asleep);
    this.#asleep = asleep;
  }

  #startTimers(): void {
    const { timeout, rotate } = this.#behaviour;
    const turns = rotate !== undefined && this.#home.homes > 1;
    for (const timer of this.#timers) clearTimeout(timer);
    this.#ticks = 0;
    this.#timers = [
      setInterval(() => {
        this.#ticks++;
        this.refresh();
      }, TICK_MS),
      timeout === undefined ? undefined : setTimeout(() => this.#idle(), timeout),
      turns ? setInterval(() => this.isOpen || this.#turn(1), rotate) : undefined,
    ];
  }

  /** Goes to the home screen, or to the first item if there is none. */
  #idle(): void {
    if (!this.isOpen) return;
    if (this.#home.showsAction) return this.#startTimers();
    this.#callbacks.forgetFailures();
    if (this.#home.homes > 0) return this.shut();
    this.#cancel();
    this.navigator.restart();
    this.refresh();
  }
}
