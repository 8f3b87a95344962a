//! The terminal that `watch` takes over, and gives back however it ends.

use std::io::{IsTerminal, stdin, stdout};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, panic, thread};

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, execute, queue};

use crate::common::console::{self, Window, print_exactly};
use crate::render::human::screen::{Move, Screen};

/// How often the window is measured, where no event says that it changed.
const POLL: Duration = Duration::from_millis(200);
/// The exit statuses of SIGHUP and SIGINT, as a shell reports them.
const HUNG_UP: i32 = 129;
const INTERRUPTED: i32 = 130;
const PANICKED: i32 = 2;

/// `None` while the terminal is not taken, so that nothing is drawn after it is given back.
static SCREEN: Mutex<Option<Screen>> = Mutex::new(None);

/// The terminal is taken for as long as this exists.
pub struct Terminal(());

impl Terminal {
    /// `None` unless standard output is a terminal that can be drawn on.
    pub fn take() -> Option<Terminal> {
        console::window().filter(|_| env::var_os("TERM").is_none_or(|name| name != "dumb"))?;
        reductio_os::before_exit(|| _ = give_back());
        let mut screen = screen();
        let has_keys = enter();
        screen.insert(Screen::default()).has_keys = has_keys;
        thread::spawn(move || {
            // With nobody to read it, Ctrl-C would stop nothing.
            let status = panic::catch_unwind(|| attend(has_keys)).unwrap_or(PANICKED);
            reductio_os::clean_up_and_exit(status)
        });
        Some(Terminal(()))
    }

    pub fn update(&self, change: impl FnOnce(&mut Screen)) {
        update(|screen, _| change(screen));
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        give_back();
    }
}

fn screen() -> MutexGuard<'static, Option<Screen>> {
    SCREEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether keys can be read. With no terminal on standard input, they are another program's.
fn enter() -> bool {
    let has_keys = stdin().is_terminal() && terminal::enable_raw_mode().is_ok();
    // A terminal that thinks a character wider than we do must not scroll.
    _ = execute!(stdout(), terminal::EnterAlternateScreen, terminal::DisableLineWrap, cursor::Hide);
    has_keys
}

fn leave() {
    _ = execute!(stdout(), cursor::Show, terminal::EnableLineWrap, terminal::LeaveAlternateScreen);
    _ = terminal::disable_raw_mode();
}

fn give_back() -> Option<Screen> {
    let mut screen = screen();
    screen.take().inspect(|_| leave())
}

fn update(change: impl FnOnce(&mut Screen, Window)) {
    let mut screen = screen();
    let Some((screen, window)) = screen.as_mut().zip(console::window()) else { return };
    change(screen, window);
    let has_colour = anstream::AutoStream::choice(&stdout()) != anstream::ColorChoice::Never;
    let mut out = std::io::BufWriter::with_capacity(1 << 16, stdout().lock());
    for (line, row) in screen.frame(window).into_iter().zip(0..=u16::MAX) {
        let line = crossterm::style::Print(if has_colour { line } else { console::plain(&line) });
        // A terminal that is gone also sends a hangup, which ends the run.
        _ = queue!(out, cursor::MoveTo(0, row), Clear(ClearType::CurrentLine), line);
    }
    _ = execute!(out);
}

/// Follows the keys and the window's size. Gives the exit status if the terminal is lost.
fn attend(has_keys: bool) -> i32 {
    let mut drawn = console::window();
    loop {
        let event = match has_keys {
            true => event::poll(POLL).and_then(|is_ready| is_ready.then(event::read).transpose()),
            false => {
                thread::sleep(POLL);
                Ok(None)
            }
        };
        let window = console::window();
        match event {
            Err(_) => return HUNG_UP,
            Ok(Some(Event::Key(key))) if !key.is_release() => press(key),
            Ok(None) if window == drawn => continue,
            Ok(_) => update(|_, _| {}),
        }
        drawn = window;
    }
}

fn press(key: KeyEvent) {
    let step = match (key.code, key.modifiers.contains(KeyModifiers::CONTROL)) {
        (KeyCode::Char('c'), true) => quit(INTERRUPTED),
        (KeyCode::Char('q' | 'Q'), false) | (KeyCode::Char('d'), true) => quit(0),
        (KeyCode::Char('z'), true) => {
            suspend();
            None
        }
        (KeyCode::Char('n' | 'N') | KeyCode::Right | KeyCode::Tab, _) => Some(Move::Next),
        (KeyCode::Char('p' | 'P') | KeyCode::Left | KeyCode::BackTab, _) => Some(Move::Previous),
        (KeyCode::Char('a' | 'A'), _) => Some(Move::All),
        (KeyCode::Esc, _) => Some(Move::Back),
        (KeyCode::Down | KeyCode::Char('j') | KeyCode::Enter, _) => Some(Move::Lines(1)),
        (KeyCode::Up | KeyCode::Char('k'), _) => Some(Move::Lines(-1)),
        (KeyCode::PageDown | KeyCode::Char(' '), _) => Some(Move::Pages(1)),
        (KeyCode::PageUp | KeyCode::Char('b'), _) => Some(Move::Pages(-1)),
        _ => None,
    };
    update(|screen, window| step.into_iter().for_each(|step| screen.make(step, window)));
}

/// The screen stays locked meanwhile, so that a check which ends now is not lost.
fn suspend() {
    let screen = screen();
    if screen.is_some() {
        leave();
        reductio_os::suspend();
        enter();
    }
}

/// The item in view stays behind, since it may name the next command to run.
fn quit(status: i32) -> ! {
    if let Some((screen, window)) = give_back().zip(console::window()) {
        _ = print_exactly(&screen.item(window.columns));
    }
    reductio_os::clean_up_and_exit(status)
}
