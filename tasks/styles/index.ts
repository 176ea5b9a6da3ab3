export { readStyleSheet, type StyleSheet } from './sheet';
